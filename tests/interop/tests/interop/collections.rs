//! `IndexMap`, `IndexSet` and `SmallVec`.

use indexmap::{IndexMap, IndexSet};
use rule_runtime::{Facts, rule};
use smallvec::SmallVec;

use crate::support::item_names;

#[derive(Facts)]
struct Flags {
    weights: IndexMap<String, u8>,
    regions: IndexSet<&'static str>,
    codes: SmallVec<[u8; 2]>,
}

#[test]
fn they_are_a_map_and_lists_in_their_own_order() {
    let weights = [("b".into(), 2), ("a".into(), 1)].into();
    let flags = Flags { weights, regions: ["us", "eu"].into(), codes: [4, 5, 6].into_iter().collect() };
    answers! { [<Flags>] on (&flags):
        (weights["a"] == 1 and "b" in weights and "c" not in weights and first(weights) == 2) => true,
        ("eu" in regions and regions == ["us", "eu"] and regions[1] == "eu") => true,
        (sum(codes) == 15 and last(codes) == 6) => true,
    }
    let trace = rule!(<Flags> all weights where (it > 0)).explain(&flags);
    assert_eq!(item_names(&trace), [r#"weights["b"]"#, r#"weights["a"]"#]);
}

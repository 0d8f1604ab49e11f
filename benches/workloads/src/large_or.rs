//! An `or` of many branches over the same two fields, at two sizes.

use generate::large_or::{Branch, branches, infix, random_code, random_region};
use generate::quoted;
use rule_runtime::{Facts, Rule, rule};

use crate::portable::{Translations, document};
use crate::{pick, seeded};

#[derive(Facts)]
pub struct Risk {
    pub address: Address,
    pub class: Class,
}
document!(Risk: address, class);

#[derive(Facts)]
pub struct Address {
    pub region: String,
}
document!(Address: region);

#[derive(Facts)]
pub struct Class {
    pub code: String,
}
document!(Class: code);

macro_rules! sized_workload {
    ($module:ident, $file:literal, $branch_count:expr) => {
        pub mod $module {
            use super::{Risk, Rule, Translations, rule};

            include!(concat!(env!("OUT_DIR"), "/", $file));

            #[inline]
            pub fn by_hand(risk: &Risk) -> bool {
                large_or_by_hand::$module(&risk.address.region, &risk.class.code)
            }

            pub fn translations() -> Translations {
                super::translations($branch_count)
            }

            pub fn records() -> Vec<Risk> {
                super::records($branch_count)
            }
        }
    };
}

sized_workload!(smaller, "smaller_or.rs", generate::large_or::SMALLER);
sized_workload!(larger, "larger_or.rs", generate::large_or::LARGER);

fn translations(branch_count: usize) -> Translations {
    let branches: Vec<_> = branches().take(branch_count).collect();
    let json_logic: Vec<_> = branches.iter().map(json_logic).collect();
    Translations::new(
        &format!(r#"{{"or": [{}]}}"#, json_logic.join(", ")),
        &infix(&branches, "&&", "||"),
        &infix(&branches, "and", "or"),
    )
}

fn json_logic(branch: &Branch) -> String {
    let tests = branch.tests().map(|(field, values)| match values {
        [value] => format!(r#"{{"===": [{{"var": "{field}"}}, {value:?}]}}"#),
        _ => format!(r#"{{"in": [{{"var": "{field}"}}, [{}]]}}"#, quoted(values, ", ")),
    });
    format!(r#"{{"and": [{}]}}"#, tests.join(", "))
}

/// Hits, near misses and plain misses, spread over all branches and in one proportion at any size.
fn records(branch_count: usize) -> Vec<Risk> {
    let branches: Vec<_> = branches().take(branch_count).collect();
    seeded(|rng| {
        let branch = &branches[rng.usize(..branches.len())];
        let (region, code) = match rng.u8(..3) {
            0 => (pick(rng, &branch.regions), pick(rng, &branch.codes)),
            1 => (random_region(rng), pick(rng, &branch.codes)),
            _ => (random_region(rng), random_code(rng)),
        };
        Risk { address: Address { region }, class: Class { code } }
    })
}

//! Semantic versions.

use proptest::prelude::*;
use rule_runtime::{Facts, rule};
use semver::Version;

use crate::support::{parsed, seeded};

#[derive(Facts)]
struct Client {
    app: Version,
    seen: Vec<Version>,
}

fn major(version: &Version) -> u64 {
    version.major
}

#[test]
fn versions_go_by_precedence() {
    let client = Client { app: parsed("2.10.0+build.5"), seen: vec![parsed("2.9.0"), parsed("2.10.0-rc.1")] };
    answers! { [#[functions(major)] <Client>] on (&client):
        (app > "2.9.0" and app > "2.10.0-rc.1" and app between "2.0.0" and "3.0.0") => true,
        (app == "2.10.0" and app in ["1.0.0", "2.10.0+other"] and app not in seen) => true,
        (max(seen) == "2.10.0-rc.1" and max(seen) < "2.10.0-rc.1.0" and major(app) == 2) => true,
        (toString(app) == "2.10.0+build.5") => true,
    }
    values! { [<Client>] on (&client):
        (Version, max(seen)) => client.seen[1],
    }
}

const VERSION: &str = r"[01]\.0\.(2|10)(-(0|2|10|a|B|1a|-)(\.(0|2|10|a|ab)){0,2})?(\+[ab])?";

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn the_order_is_that_of_semver(left in VERSION, right in VERSION) {
        let (a, b): (Version, Version) = (parsed(&left), parsed(&right));
        prop_assert_eq!(rule!(<a: Version, b: Version> a < b).eval(&a, &b), Ok(a.cmp_precedence(&b).is_lt()));
        prop_assert_eq!(rule!(<a: Version, b: Version> a == b).eval(&a, &b), Ok(a.cmp_precedence(&b).is_eq()));
    }
}

//! UUIDs and URLs.

use std::collections::{HashMap, HashSet};

use rule_runtime::{Facts, rule};
use url::Url;
use uuid::Uuid;

use crate::support::{Unknown, assert_mentions, parsed};

#[derive(Facts, Clone, Copy, PartialEq, Eq, Hash)]
struct UserId(Uuid);

#[derive(Facts)]
struct Call {
    user: UserId,
    owner: Uuid,
    delegate: Option<Uuid>,
    staff: HashSet<UserId>,
    quotas: HashMap<Uuid, u8>,
    page: Url,
    trace: &'static str,
}

const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

fn call() -> Call {
    let owner = parsed(ID);
    let (staff, quotas) = ((0..20).map(Uuid::from_u128).chain([owner]).map(UserId).collect(), [(owner, 3)].into());
    Call { user: UserId(owner), owner, delegate: None, staff, quotas, page: parsed("HTTPS://Example.org/a"), trace: ID }
}

fn is_nil(id: Uuid) -> bool {
    id.is_nil()
}

#[test]
fn an_id_equals_another_or_a_quoted_one() {
    answers! { [#[functions(is_nil)] <Call>] on (&call()):
        (user == owner and user in staff and quotas[user] == 3) => true,
        (owner == "67E55044-10B1-426F-9247-BB680E5FE0C8" and owner == "67e5504410b1426f9247bb680e5fe0c8") => true,
        (owner in ["00000000-0000-0000-0000-000000000001", "67e55044-10b1-426f-9247-bb680e5fe0c8"]) => true,
        (staff contains "00000000-0000-0000-0000-0000000000ff") => false,
        (quotas["67e55044-10b1-426f-9247-bb680e5fe0c8"] == 3) => true,
        (trace == "67e55044-10b1-426f-9247-bb680e5fe0c8" and trace != "67e5504410b1426f9247bb680e5fe0c8") => true,
        (toString(user) == trace and not is_nil(user) and is_nil("00000000-0000-0000-0000-000000000000")) => true,
        (delegate == owner) => Unknown,
    }
    values! { [<Call>] on (&call()):
        (Uuid, delegate ?? owner) => call().owner,
    }
    assert_mentions(rule!(<Call> user == owner).explain(&call()), &[ID]);
}

#[test]
fn a_url_is_text() {
    answers! { [<Call>] on (&call()):
        (page == "https://example.org/a" and page starts with "https://") => true,
    }
}

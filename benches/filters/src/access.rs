//! The filters that are timed.

use rule_runtime::{Facts, Filter, filter};

#[derive(Facts)]
#[rule(table = "documents")]
pub struct Document {
    owner: i64,
    team: Option<String>,
    archived: bool,
    #[rule(join(shares.document_id = id))]
    shares: Vec<Share>,
    #[rule(join(folders.id = folder_id))]
    folder: Option<Folder>,
}

#[derive(Facts)]
struct Share {
    user_id: i64,
}

#[derive(Facts)]
struct Folder {
    owner: i64,
}

#[derive(Facts)]
pub struct User {
    pub id: i64,
    pub teams: Vec<String>,
    pub is_admin: bool,
}

pub const READABLE: Filter<Document, User> = filter! { <Document, User>
    not archived and (owner == User.id or team in User.teams or User.is_admin)
};

pub const SHARED: Filter<Document, User> = filter! { <Document, User>
    not archived and any share in shares where (share.user_id == User.id)
};

pub const SHARED_OR_FILED: Filter<Document, User> = filter! { <Document, User>
    folder.owner == User.id or any share in shares where (share.user_id == User.id)
};

pub const CASELESS: Filter<Document, User> = filter!(<Document, User> team == first(User.teams) ignoring case);

impl User {
    pub fn new(id: i64, teams: i64) -> Self {
        Self {
            id,
            teams: (0..teams).map(|place| format!("team {}", id * 31 % 4000 + place)).collect(),
            is_admin: false,
        }
    }
}

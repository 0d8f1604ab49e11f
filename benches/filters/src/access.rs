//! The filters that are timed.

use rule_runtime::{Facts, Filter, filter};

#[derive(Facts)]
pub struct Document {
    owner: i64,
    team: Option<String>,
    archived: bool,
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

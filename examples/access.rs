//! Access control: rules over two subjects, a user and a document.

use rule_runtime::{Error, Facts, Rule, rule};

#[derive(Facts)]
enum Role {
    Admin,
    Editor,
    Guest,
}

#[derive(Facts)]
struct User {
    id: u32,
    role: Role,
    teams: &'static [&'static str],
    /// `None` until the user has been vetted.
    clearance: Option<u8>,
    suspended: bool,
}

#[derive(Facts)]
struct Document {
    title: &'static str,
    owner_id: u32,
    shared_with: &'static [&'static str],
    secrecy: u8,
    locked: bool,
}

// An unvetted user's clearance is unknown, and `eval` never lets an unknown through.
const CAN_READ: Rule<User, Document> = rule! { <user: User, document: Document>
    not user.suspended
        and (user.id == document.owner_id or user.teams overlaps document.shared_with)
        and (document.secrecy == 0 or user.clearance is at least document.secrecy)
};

const CAN_EDIT: Rule<User, Document> = rule! { <user: User, document: Document>
    {CAN_READ} and (user.role is Role::Admin or user.role is Role::Editor and not document.locked)
};

const USERS: [User; 3] = [
    User { id: 1, role: Role::Admin, teams: &["finance", "staff"], clearance: Some(3), suspended: false },
    User { id: 2, role: Role::Editor, teams: &["staff"], clearance: Some(2), suspended: false },
    User { id: 3, role: Role::Guest, teams: &["finance", "staff"], clearance: None, suspended: false },
];

const DOCUMENTS: [Document; 2] = [
    Document { title: "handbook", owner_id: 1, shared_with: &["staff"], secrecy: 0, locked: false },
    Document { title: "budget", owner_id: 2, shared_with: &["finance"], secrecy: 2, locked: true },
];

fn access(user: &User, document: &Document) -> Result<&'static str, Error> {
    Ok(if CAN_EDIT.eval(user, document)? {
        "edit"
    } else if CAN_READ.eval(user, document)? {
        "read"
    } else {
        "no access"
    })
}

fn main() -> Result<(), Error> {
    for user in &USERS {
        for document in &DOCUMENTS {
            println!("user {}  {:<10}{}", user.id, document.title, access(user, document)?);
        }
    }
    let (user, document) = (&USERS[1], &DOCUMENTS[1]);
    println!("\nWhy user {} cannot edit the {}:", user.id, document.title);
    println!("{}", CAN_EDIT.explain(user, document));
    Ok(())
}

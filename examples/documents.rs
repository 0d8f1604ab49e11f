//! One rule says whether a user may read a document, and lists from a database all that they may.

use std::error::Error;

use rule_runtime::{Dialect, Facts, Filter, filter};
use rusqlite::{Connection, params_from_iter};

#[derive(Facts)]
struct Document {
    title: String,
    owner: i64,
    /// `None` unless it is shared.
    team: Option<String>,
    archived: bool,
}

#[derive(Facts)]
struct User {
    id: i64,
    teams: Vec<&'static str>,
    is_admin: bool,
}

const READABLE: Filter<Document, User> = filter! { <Document, User>
    not archived and (owner == User.id or team in User.teams or User.is_admin)
};

const TABLE: &str = "
    CREATE TABLE documents (title TEXT, owner INTEGER, team TEXT, archived INTEGER);
    INSERT INTO documents VALUES
        ('Budget', 1, 'finance', 0), ('Old budget', 1, 'finance', 1), ('Diary', 2, NULL, 0),
        ('Roadmap', 3, 'R&D', 0), ('Reviews', 3, NULL, 0);";

fn readable(db: &Connection, user: &User) -> Result<Vec<Document>, Box<dyn Error>> {
    let sql = READABLE.sql(Dialect::Sqlite, user)?;
    let mut query = db.prepare(&format!("SELECT title, owner, team, archived FROM documents WHERE {}", sql.text()))?;
    let documents = query.query_map(params_from_iter(sql.parameters()), |row| {
        Ok(Document { title: row.get(0)?, owner: row.get(1)?, team: row.get(2)?, archived: row.get(3)? })
    })?;
    Ok(documents.collect::<Result<_, _>>()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let db = Connection::open_in_memory()?;
    db.execute_batch(TABLE)?;
    let user = User { id: 2, teams: vec!["finance", "O'Hara's"], is_admin: false };

    println!("User {} may read:", user.id);
    for document in readable(&db, &user)? {
        println!("  {:<8} (in memory too: {})", document.title, READABLE.eval(&document, &user)?);
    }
    for dialect in [Dialect::Postgres, Dialect::Sqlite, Dialect::Spark] {
        let sql = READABLE.sql(dialect, &user)?.numbered_from(1);
        println!("\n{dialect}\n  {}\n  {sql}", sql.text());
    }
    Ok(())
}

//! One rule says whether a user may read a document, and one formula how much it matters to them. A database lists
//! the documents by the same two, a page at a time, through their shares and folders.

use std::error::Error;

use rule_runtime::{Computed, Dialect, Facts, Filter, filter, formula};
use rusqlite::{Connection, params_from_iter};

#[derive(Facts)]
#[rule(table = "documents")]
struct Document {
    id: i64,
    title: String,
    owner: i64,
    views: u32,
    #[rule(join(shares.document_id = id))]
    shares: Vec<Share>,
    #[rule(join(folders.id = folder_id))]
    folder: Option<Folder>,
}

#[derive(Facts)]
struct Share {
    user: i64,
}

#[derive(Facts)]
struct Folder {
    team: String,
}

#[derive(Facts)]
struct User {
    id: i64,
    teams: Vec<&'static str>,
}

const READABLE: Filter<Document, User> = filter! { <Document, User>
    owner == User.id or folder.team in User.teams or any share in shares where (share.user == User.id)
};

const SCORE: Computed<i64, Document, User> = formula! { #[sql] <Document, User> -> i64,
    views + 10 * count(shares) + (if owner == User.id then 50 else 0)
};

const PAGE_SIZE: usize = 2;

const TABLES: &str = "
    CREATE TABLE folders (id INTEGER PRIMARY KEY, team TEXT);
    CREATE TABLE documents (id INTEGER PRIMARY KEY, title TEXT, owner INTEGER, views INTEGER, folder_id INTEGER);
    CREATE TABLE shares (document_id INTEGER, user INTEGER);
    INSERT INTO folders VALUES (1, 'finance'), (2, 'R&D');
    INSERT INTO documents VALUES
        (1, 'Budget', 1, 40, 1), (2, 'Forecast', 1, 5, 1), (3, 'Diary', 2, 3, NULL), (4, 'Roadmap', 3, 70, 2),
        (5, 'Reviews', 3, 90, NULL), (6, 'Patents', 3, 12, 2), (7, 'Minutes', 1, 8, NULL);
    INSERT INTO shares VALUES (4, 2), (4, 1), (1, 2), (5, 1), (7, 2);";

type Fallible<T> = Result<T, Box<dyn Error>>;

/// The id and the score of each document on one page of the user's list.
fn page(db: &Connection, user: &User, number: usize) -> Fallible<Vec<(i64, i64)>> {
    let (score, readable) = (SCORE.sql(Dialect::Sqlite, user)?, READABLE.sql(Dialect::Sqlite, user)?);
    let mut query = db.prepare(&format!(
        "SELECT id, {} AS score FROM documents WHERE {} ORDER BY score DESC, id LIMIT {PAGE_SIZE} OFFSET {}",
        score.text(),
        readable.text(),
        number * PAGE_SIZE,
    ))?;
    let parameters = params_from_iter(score.parameters().iter().chain(readable.parameters()));
    Ok(query.query_map(parameters, |row| row.try_into())?.collect::<Result<_, _>>()?)
}

/// Every document, with its shares and its folder, as a service would load one to open it.
fn load(db: &Connection) -> Fallible<Vec<Document>> {
    let mut shares = db.prepare("SELECT user FROM shares WHERE document_id = ?")?;
    let mut documents = db.prepare(
        "SELECT documents.id, title, owner, views, team FROM documents LEFT JOIN folders ON folders.id = folder_id",
    )?;
    let documents = documents.query_map([], |row| {
        let (id, title, owner, views, team): (i64, _, _, _, Option<String>) = row.try_into()?;
        let shares = shares.query_map([id], |row| Ok(Share { user: row.get(0)? }))?.collect::<Result<_, _>>()?;
        Ok(Document { id, title, owner, views, shares, folder: team.map(|team| Folder { team }) })
    })?;
    Ok(documents.collect::<Result<_, _>>()?)
}

fn main() -> Fallible<()> {
    let db = Connection::open_in_memory()?;
    db.execute_batch(TABLES)?;
    let (user, mut unlisted) = (User { id: 2, teams: vec!["finance", "O'Hara's"] }, load(&db)?);

    for number in 0.. {
        let listed = page(&db, &user, number)?;
        if listed.is_empty() {
            break;
        }
        println!("Page {} for user {}", number + 1, user.id);
        for (id, score) in listed {
            let place = unlisted.iter().position(|document| document.id == id).ok_or("a document is listed twice")?;
            let document = unlisted.remove(place);
            assert!(READABLE.eval(&document, &user)?);
            assert_eq!(SCORE.eval(&document, &user)?, score);
            println!("  {:<8} {score:>3}", document.title);
        }
    }
    for document in &unlisted {
        assert!(!READABLE.eval(document, &user)?);
    }
    println!("`eval` agrees on each of these, and on the {} that are not listed", unlisted.len());

    println!("\nWHERE {}", READABLE.sql(Dialect::Sqlite, &user)?);
    println!("ORDER BY {}", SCORE.sql(Dialect::Sqlite, &user)?);
    Ok(())
}

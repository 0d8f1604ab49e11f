//! Filters over related tables and arrays: the text of their subqueries, and their names.

use std::collections::BTreeMap;

use rule_runtime::Dialect::{Postgres, Spark, Sqlite};
use rule_runtime::{ErrorKind, Facts, Filter, filter};
use rusqlite::Connection;

#[derive(Facts)]
struct Team {
    #[rule(join(members.team_id = id), column = "user_id")]
    members: Vec<i64>,
}

#[derive(Facts)]
struct Share {
    level: i16,
    cap: Option<i16>,
    #[rule(join(teams.id = team_id))]
    team: Team,
}

#[derive(Facts)]
struct Address {
    city: String,
}

#[derive(Facts)]
#[rule(table = "documents")]
#[sqlx(rename_all = "camelCase")]
struct Document {
    document_id: i64,
    owner: i64,
    #[sqlx(skip)]
    #[rule(join(app."Shares".document = document_id))]
    shares: Vec<Share>,
    #[rule(join(folders.id = folder_id), column = "name")]
    folder: Option<String>,
    #[rule(join(tags.document = documentId))]
    tags: Vec<String>,
    #[sqlx(flatten)]
    address: Address,
    #[rule(flatten)]
    billing: Option<Address>,
    #[sqlx(json)]
    editors: Vec<i64>,
    weights: Vec<f32>,
    copies: Vec<Address>,
}

#[test]
fn a_subquery_is_as_short_as_one_written_by_hand() {
    let shares = r#"SELECT 1 FROM "app"."Shares" t1 WHERE t1."document" = "documents"."documentId""#;
    let cases = [
        (filter!(<Document> shares is empty), format!("NOT EXISTS ({shares})")),
        (filter!(<Document> all shares where (level > 1)), format!(r#"NOT EXISTS ({shares} AND t1."level" <= 1)"#)),
        (filter!(<Document> none shares where (cap > 1)), format!(r#"NOT EXISTS ({shares} AND COALESCE(t1."cap" > 1, TRUE))"#)),
        (
            filter!(<Document> 7 in shares.team.members),
            r#"EXISTS (SELECT 1 FROM "app"."Shares" t1 JOIN "teams" t2 ON t2."id" = t1."team_id" JOIN "members" t3 ON t3."team_id" = t2."id" WHERE t1."document" = "documents"."documentId" AND t3."user_id" = 7)"#.into(),
        ),
        (
            filter!(<Document> folder != address.city),
            r#"(SELECT t1."name" FROM "folders" t1 WHERE t1."id" = "documents"."folder_id") <> "documents"."city""#.into(),
        ),
        (filter!(<Document> weights contains 0.3), r#"(CAST('0.30000001192092896' AS DOUBLE PRECISION) = ANY("documents"."weights"))"#.into()),
    ];
    for (filter, text) in cases {
        assert_eq!(filter.sql(Postgres).unwrap().to_string(), text);
    }
    assert_eq!(
        filter!(<Document> any copies where (city == Document.address.city)).sql(Spark).unwrap().text(),
        "exists(`documents`.`copies`, t1 -> t1.`city` = `documents`.`city`)"
    );
}

#[test]
fn what_an_engine_cannot_do_is_an_error() {
    let refused = [
        (Spark, filter!(<Document> any share in shares where (owner in share.team.members)), "one further out"),
        (Postgres, filter!(<Document> copies is empty), "#[rule(join("),
        (Sqlite, filter!(<Document> copies.city contains "Oslo"), "#[rule(join("),
        (Postgres, filter!(<Document> tags contains "a"), "needs its column"),
        (Postgres, filter!(<Document> owner in editors), "`#[sqlx(json)]`"),
        (Postgres, filter!(<Document> billing is null), "flattened `Option`"),
        (Postgres, filter!(<Document> shares.level == []), "no order"),
        (Postgres, filter!(<Document> sum(share.cap / share.level for share in shares) > 1), "round each"),
    ];
    for (dialect, filter, reason) in refused {
        let error = filter.sql(dialect).unwrap_err();
        assert!(error.kind() == ErrorKind::Sql && error.to_string().contains(reason), "{filter}: {error}");
    }
}

#[derive(Facts)]
struct Owner {
    level: i16,
}

#[derive(Facts)]
struct Note {
    id: i64,
    t1: i64,
    t_1: Owner,
    value: Vec<i64>,
    #[rule(join(notes.parent = id), column = "id")]
    replies: Vec<i64>,
}

fn notes(from: &str, condition: &str) -> rusqlite::Result<Vec<i64>> {
    let db = Connection::open_in_memory()?;
    db.execute_batch(
        "CREATE TABLE notes (id, parent, t1, value);
         INSERT INTO notes VALUES (1, NULL, 2, '[1]'), (2, 1, 3, '[3, 7]'), (3, 1, 3, '[]');",
    )?;
    db.prepare(&format!("SELECT t1 FROM {from} WHERE {condition}"))?.query_map([], |row| row.get(0))?.collect()
}

#[test]
fn an_alias_hides_none_of_the_users_names() {
    let of_replies =
        filter!(<Note> any reply in replies where (reply == t1 and reply > t_1.level)).sql(Sqlite).unwrap();
    for name in ["notes", "T1", "t__1", "t2"] {
        let from = format!("notes {name}, (SELECT 1 AS level) t_1");
        assert_eq!(notes(&from, &of_replies.on_table(name).with_values()), Ok(vec![2]), "{name}");
    }
    let of_array = |filter: Filter<Note>| notes("notes", &filter.sql(Sqlite).unwrap().with_values());
    assert_eq!(of_array(filter!(<Note> id in value)), Ok(vec![2]));
    assert_eq!(of_array(filter!(<Note> t1 in value)), Ok(vec![3]));
}

#[test]
fn a_join_needs_the_name_of_the_rows_table() {
    let sql = filter!(<Note> replies is not empty).sql(Sqlite).unwrap();
    let error = notes("notes", sql.text()).unwrap_err().to_string();
    assert!(error.starts_with("no such column: a join needs #[rule(table)] on the row, or on_table"), "{error}");
    assert_eq!(notes("notes", sql.on_table("notes").text()), Ok(vec![2]));
}

#[test]
fn a_known_map_gives_its_values_to_overlaps() {
    #[derive(Facts)]
    struct User {
        homes: BTreeMap<&'static str, &'static str>,
    }
    let (user, filter) =
        (User { homes: [("summer", "Oslo")].into() }, filter!(<Address, User> [city] overlaps User.homes));
    assert_eq!(filter.eval(&Address { city: "Oslo".into() }, &user), Ok(true));
    assert_eq!(filter.sql(Sqlite, &user).unwrap().to_string(), "`city` IN ('Oslo')");
}

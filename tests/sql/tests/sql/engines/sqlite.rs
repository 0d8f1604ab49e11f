//! SQLite, through rusqlite.

use chrono::{DateTime, FixedOffset, SecondsFormat, Utc};
use rule_runtime::{Dialect, Facts, Sql, filter};
use rusqlite::{Connection, params, params_from_iter};

use super::{condition, joined};
use crate::judge::{self, Engine, Values};
use crate::model::Stage;
use crate::{hostile, samples};

struct Sqlite(Connection);

/// As rusqlite writes it, as sqlx does, as JavaScript does, and with an offset.
fn spelt(at: DateTime<Utc>, way: i64) -> String {
    match way % 4 {
        0 => at.format("%F %T%.f%:z").to_string(),
        1 => at.to_rfc3339(),
        3 if at.timestamp().abs() < 1 << 32 => {
            at.with_timezone(&FixedOffset::west_opt(14 * 3600).unwrap()).to_rfc3339()
        }
        _ => at.to_rfc3339_opts(SecondsFormat::Micros, true),
    }
}

fn open() -> Sqlite {
    let db = Connection::open_in_memory().unwrap();
    db.execute_batch(
        r#"CREATE TABLE t (
            id INTEGER PRIMARY KEY, small INTEGER, qty INTEGER, count INTEGER, big INTEGER, other INTEGER, ratio REAL,
            share REAL, edge REAL, name TEXT, code TEXT, flag BOOLEAN, open BOOLEAN, due DATE, start TEXT, seen DATETIME,
            sent TEXT, made TEXT, opens TEXT, stage TEXT, plan TEXT, key BLOB, ip TEXT, price TEXT, wait TEXT
        );
        CREATE TABLE customer (id INTEGER PRIMARY KEY, age INTEGER, "ci""t`y" TEXT);"#,
    )
    .unwrap();
    for row in samples::rows(Dialect::Sqlite) {
        let values = params![
            row.id,
            row.small,
            row.qty,
            row.count,
            row.big,
            row.other,
            row.ratio,
            row.share,
            row.edge,
            row.name,
            row.code,
            row.flag,
            row.open,
            row.due,
            row.start,
            row.seen.map(|at| spelt(at, row.id)),
            row.sent,
            row.made,
            row.opens,
            row.stage.map(Stage::stored),
            row.plan.stored(),
            row.key.map(|key| key.into_bytes()),
            row.ip.map(|ip| ip.to_string()),
            row.price.map(|price| price.to_string()),
            row.wait.map(|wait| wait.to_string()),
        ];
        db.execute(&format!("INSERT INTO t VALUES ({})", vec!["?"; values.len()].join(", ")), values).unwrap();
        if let Some(own) = row.customer {
            db.execute("INSERT INTO customer VALUES (?, ?, ?)", params![own.id, own.age, own.city]).unwrap();
        }
    }
    Sqlite(db)
}

impl Engine for Sqlite {
    const DIALECT: Dialect = Dialect::Sqlite;
    const OVERFLOWS: &[&str] = &["integer overflow"];

    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String> {
        let parameters = if let Values::Bound = values { sql.parameters() } else { &[] };
        let mut statement = self.0.prepare(&joined(&condition(sql, values), end)).map_err(|error| error.to_string())?;
        let ids = statement.query_map(params_from_iter(parameters), |row| row.get(0)).and_then(Iterator::collect);
        ids.map_err(|error| error.to_string())
    }
}

#[test]
fn generated_filters_select_what_eval_does() {
    judge::generated(&mut open(), 6);
}

#[test]
fn text_stays_text() {
    hostile::text_stays_text(&mut open());
}

#[test]
fn long_lists_work() {
    hostile::long_lists_work(&mut open());
}

#[test]
fn a_column_beside_a_known_value_is_sought_in_its_index() {
    use crate::model::{Row, User};
    let (Sqlite(db), mut user) = (open(), samples::users(Dialect::Sqlite, 0, 1).remove(0));
    (user.code, user.numbers) = ("a".into(), (0..500).map(Some).collect());
    let filters = [
        ("qty", filter!(<Row, User> qty == 4 / 2 or qty == User.small)),
        ("big", filter!(<Row, User> big in User.numbers)),
        ("other", filter!(<Row, User> not other <= 2.5)),
        ("name", filter!(<Row, User> name starts with User.code)),
        ("due", filter!(<Row, User> due is older than 3 months)),
        ("seen", filter!(<Row, User> seen is within 1 month)),
        ("stage", filter!(<Row, User> stage > "draft")),
    ];
    for (column, filter) in filters {
        db.execute(&format!("CREATE INDEX by_{column} ON t ({column})"), []).unwrap();
        let sql = filter.sql(Dialect::Sqlite, &user).unwrap();
        let mut plan = db.prepare(&format!("EXPLAIN QUERY PLAN SELECT * FROM t WHERE {}", sql.text())).unwrap();
        let steps: Vec<String> =
            plan.query_map(params_from_iter(sql.parameters()), |row| row.get(3)).unwrap().flatten().collect();
        assert!(
            steps.iter().any(|step| step.starts_with(&format!("SEARCH t USING INDEX by_{column}"))),
            "{filter}: {steps:?}"
        );
    }
}

#[test]
fn a_column_that_the_table_lacks_is_an_error_and_not_text() {
    #[derive(Facts)]
    struct Post {
        hidden: bool,
    }
    let sql = filter!(<Post> not hidden).sql(Dialect::Sqlite).unwrap();
    let error = open().0.prepare(&format!("SELECT id FROM t WHERE {sql}")).unwrap_err().to_string();
    assert!(error.starts_with("no such column: hidden"), "{error}");
}

#[cfg(feature = "servers")]
#[test]
fn sqlx_binds_the_parameters_too() {
    use crate::model::{Row, User};
    use sqlx::{Connection, QueryBuilder, SqliteConnection};
    let mut user = samples::users(Dialect::Sqlite, 0, 1).remove(0);
    (user.big, user.code, user.key) = (2, "it's".into(), uuid::Uuid::from_u128(1));
    let filter = filter!(<Row, User> qty > User.big and name == User.code and ratio < 0.5 and key == User.key);
    let select = async |dialect| {
        let mut db = SqliteConnection::connect("sqlite::memory:").await.unwrap();
        let mut query = QueryBuilder::new("SELECT id FROM (SELECT ");
        query
            .push_bind(7)
            .push(" AS id, 3 AS qty, 'it''s' AS name, 0.25 AS ratio, unhex(printf('%032d', 1)) AS key) WHERE ");
        filter.sql(dialect, &user).unwrap().push_to(&mut query);
        query.build_query_scalar::<i64>().fetch_all(&mut db).await.map_err(|error| error.to_string())
    };
    let runtime = super::postgres::runtime();
    assert_eq!(runtime.block_on(select(Dialect::Sqlite)), Ok(vec![7]));
    assert!(runtime.block_on(select(Dialect::Postgres)).unwrap_err().contains("SQL is for PostgreSQL, not SQLite"));
}

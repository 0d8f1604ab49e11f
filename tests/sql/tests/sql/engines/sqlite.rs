//! SQLite, through rusqlite.

use chrono::NaiveTime;
use rule_runtime::{Dialect, Facts, Sql, filter};
use rusqlite::limits::Limit;
use rusqlite::types::{FromSql, Value};
use rusqlite::{Connection, params, params_from_iter};

use super::{joined, related, spelt, text};
use crate::judge::{self, Engine, Tally, Values};
use crate::model::{Row, Stage, User};
use crate::{computed, failures, hostile, samples};

struct Sqlite(Connection);

/// As chrono writes it, as time does, with every digit, and as a form in a browser does.
fn spelt_time(time: NaiveTime, way: i64) -> String {
    let full = time.format("%T%.9f").to_string();
    match way % 4 {
        0 => time.to_string(),
        1 => format!("{}{}", &full[..10], full[10..].trim_end_matches('0')),
        2 => full,
        _ => full.strip_suffix(":00.000000000").map_or(time.to_string(), String::from),
    }
}

fn open() -> Sqlite {
    let db = Connection::open_in_memory().unwrap();
    db.execute_batch(
        r#"CREATE TABLE t (
            id INTEGER PRIMARY KEY, small INTEGER, qty INTEGER, count INTEGER, big INTEGER, other INTEGER, ratio REAL,
            share REAL, edge REAL, name TEXT, code TEXT, flag BOOLEAN, open BOOLEAN, due DATE, start TEXT, seen DATETIME,
            sent TEXT, made TEXT, opens TEXT, stage TEXT, plan TEXT, key BLOB, ip TEXT, price TEXT, wait TEXT,
            words TEXT, path TEXT
        );
        CREATE TABLE customer (id INTEGER PRIMARY KEY, age INTEGER, "ci""t`y" TEXT);"#,
    )
    .unwrap();
    let rows = samples::rows(Dialect::Sqlite);
    db.execute_batch(&related::statements(Dialect::Sqlite, &rows).join(";")).unwrap();
    for row in rows {
        let values = params![
            row.id,
            row.small,
            row.qty,
            row.count,
            row.big,
            row.other,
            row.ratio,
            // Another program writes 0.3, where a driver writes the `f32` that is nearest to that.
            row.share.map(|own| if row.id % 2 == 0 { own.into() } else { own.to_string().parse::<f64>().unwrap() }),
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
            row.opens.map(|time| spelt_time(time, row.id)),
            row.stage.map(Stage::stored),
            row.plan.stored(),
            row.key.map(|key| key.into_bytes()),
            row.ip.map(|ip| ip.to_string()),
            row.price.map(|price| price.to_string()),
            row.wait.map(|wait| wait.to_string()),
            format!("{:?}", row.words),
            row.path.map(related::json),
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
        self.query(&format!("SELECT t.id FROM {} WHERE {}", joined(end), text(sql, values)), sql, values)
    }

    fn compute(&mut self, sql: &Sql, (values, _): (Values, bool), end: i64) -> Result<Vec<Option<String>>, String> {
        let query = format!("SELECT {} FROM {} ORDER BY t.id", text(sql, values), joined(end));
        let shown = |value| match value {
            Value::Null => None,
            Value::Integer(number) => Some(number.to_string()),
            Value::Real(number) => Some(format!("{number:?}")),
            Value::Text(text) => Some(text),
            Value::Blob(bytes) => Some(uuid::Uuid::from_slice(&bytes).unwrap().to_string()),
        };
        Ok(self.query(&query, sql, values)?.into_iter().map(shown).collect())
    }
}

impl Sqlite {
    fn query<T: FromSql>(&self, query: &str, sql: &Sql, values: Values) -> Result<Vec<T>, String> {
        let parameters = if let Values::Bound = values { sql.parameters() } else { &[] };
        let mut statement = self.0.prepare(query).map_err(|error| error.to_string())?;
        let found = statement.query_map(params_from_iter(parameters), |row| row.get(0)).and_then(Iterator::collect);
        found.map_err(|error| error.to_string())
    }
}

#[test]
fn generated_values_are_those_of_eval() {
    computed::generated(&mut open(), 4);
}

#[test]
fn written_values_are_those_of_eval() {
    computed::written(&mut open());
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
fn no_failing_row_is_selected() {
    failures::no_failing_row_is_selected(&mut open());
}

#[test]
fn ignoring_case_fits_the_parser_of_older_releases() {
    let (mut engine, rows, mut tally) = (open(), samples::rows(Dialect::Sqlite), Tally::default());
    // It was fixed at this before 3.46.
    engine.0.set_limit(Limit::SQLITE_LIMIT_PARSER_DEPTH, 100).unwrap();
    let mut user = samples::users(Dialect::Sqlite, 0, 1).remove(0);
    user.code = "Ηράκλειο".into();
    user.names = Some(["Οδος", "STRASSE", &String::from_iter('À'..'ԯ')].map(String::from).into());
    let filter = filter!(#[ignore_case] <Row, User> open and not (name == User.code or code in User.names));
    tally.judge(&mut engine, &filter, &user, &rows);
    tally.assert_faultless();
    assert_eq!(tally.written, 1);
}

#[test]
fn an_f32_is_compared_as_the_driver_narrows_it() {
    #[derive(Facts)]
    struct Reading {
        level: f32,
    }
    let edges = [0.0, f32::from_bits(1), f32::MIN_POSITIVE, 0.3, 1.0, 1.0_f32.next_up(), f32::MAX];
    let edges = Vec::from_iter(edges.into_iter().flat_map(|edge| [edge, -edge]));
    let db = Connection::open_in_memory().unwrap();
    db.execute("CREATE TABLE readings (level REAL)", []).unwrap();
    for &edge in &edges {
        for neighbour in [edge.next_down(), edge.next_up()] {
            let halfway = f64::from(edge).midpoint(f64::from(neighbour).clamp(-2_f64.powi(128), 2_f64.powi(128)));
            let stored = [halfway.next_down(), halfway, halfway.next_up()];
            db.execute("INSERT INTO readings VALUES (?), (?), (?)", stored).unwrap();
        }
    }
    let filters = [
        filter!(<Reading, known: Reading> level == known.level),
        filter!(<Reading, known: Reading> level > known.level),
        filter!(<Reading, known: Reading> level * 1 == known.level),
    ];
    for (filter, level) in filters.iter().flat_map(|filter| edges.iter().map(move |edge| (filter, *edge))) {
        let sql = filter.sql(Dialect::Sqlite, &Reading { level }).unwrap();
        let mut query = db.prepare(&format!("SELECT level, {} FROM readings", sql.text())).unwrap();
        for row in query.query_map(params_from_iter(sql.parameters()), |row| row.try_into()).unwrap() {
            let (own, holds): (f32, bool) = row.unwrap();
            assert_eq!(filter.eval(&Reading { level: own }, &Reading { level }), Ok(holds), "{own}: {sql}");
        }
    }
}

#[test]
fn long_lists_work() {
    hostile::long_lists_work(&mut open());
}

#[test]
fn a_column_beside_a_known_value_is_sought_in_its_index() {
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
        ("opens", filter!(<Row, User> opens == "08:00")),
        ("share", filter!(<Row, User> share == 0.3)),
        ("ip", filter!(<Row, User> ip == "10.1.2.3")),
        ("sent", filter!(<Row, User> sent > User.at)),
        ("code", filter!(<Row, User> code == User.code and qty / small > 1)),
    ];
    for (column, filter) in filters {
        db.execute("DROP INDEX IF EXISTS sought", []).unwrap();
        db.execute(&format!("CREATE INDEX sought ON t ({column})"), []).unwrap();
        for is_redacted in [false, true] {
            let sql = filter.sql(Dialect::Sqlite, &User { is_redacted, ..user.clone() }).unwrap();
            let mut plan = db.prepare(&format!("EXPLAIN QUERY PLAN SELECT * FROM t WHERE {}", sql.text())).unwrap();
            let steps: Vec<String> =
                plan.query_map(params_from_iter(sql.parameters()), |row| row.get(3)).unwrap().flatten().collect();
            assert!(steps.iter().any(|step| step.starts_with("SEARCH t USING INDEX sought")), "{sql}: {steps:?}");
        }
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
    use sqlx::{Connection, QueryBuilder, SqliteConnection};
    let mut user = samples::users(Dialect::Sqlite, 0, 1).remove(0);
    (user.big, user.code, user.key) = (2, "it's".into(), uuid::Uuid::from_u128(1));
    (user.small, user.is_redacted) = (None, true);
    let filter =
        filter!(<Row, User> (User.small ?? qty) > User.big and name == User.code and ratio < 0.5 and key == User.key);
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

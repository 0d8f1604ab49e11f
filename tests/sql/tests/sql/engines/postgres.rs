//! PostgreSQL, through sqlx. `DATABASE_URL` names the server, in which only temporary tables are made.

use rule_runtime::{Dialect, Sql, filter};
use sqlx::{AssertSqlSafe, Connection, PgConnection, QueryBuilder};
use tokio::runtime::Runtime;

use super::{joined, related, text};
use crate::judge::{self, Engine, Values};
use crate::model::{Row, Stage, User};
use crate::{computed, failures, hostile, samples};

struct Postgres {
    db: PgConnection,
    runtime: Runtime,
}

pub fn runtime() -> Runtime {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap()
}

/// The session's zone is an odd one, as no answer may depend on it. Compiling would take longer than these rows do.
const TABLES: &str = r#"
    SET TIME ZONE 'Australia/Lord_Howe';
    SET jit = off;
    CREATE TYPE pg_temp.stage AS ENUM ('Published', E'in ''review\\', 'Draft');
    CREATE TEMPORARY TABLE t (
        id bigint PRIMARY KEY, small smallint, qty integer, count bigint, big bigint, other bigint, price numeric(14, 2),
        ratio float8, share real, edge float8, name text, code varchar(40), flag boolean, open boolean, due date, start date,
        seen timestamptz, sent timestamptz, made timestamp, opens time, wait interval, key uuid,
        stage pg_temp.stage, plan pg_temp.stage, ip inet, words text[], path bigint[]
    );
    CREATE TEMPORARY TABLE customer (id bigint PRIMARY KEY, age smallint, "ci""t`y" text);"#;

/// The statements that make all the tables, and fill those that `t` is joined to.
pub fn tables() -> String {
    TABLES.to_owned() + &related::statements(Dialect::Postgres, &samples::rows(Dialect::Postgres)).join(";")
}

pub const OVERFLOWS: &[&str] = &["value out of range: overflow", "value out of range: underflow"];

/// What stands before and after a computed value, in a query for its text.
pub fn round_value(is_instant: bool, end: i64) -> [String; 2] {
    let zone = if is_instant { " AT TIME ZONE 'UTC'" } else { "" };
    ["SELECT to_json(".into(), format!("{zone}) #>> '{{}}' FROM {} ORDER BY t.id", joined(end))]
}

async fn load(db: &mut PgConnection, row: Row) {
    let mut insert = QueryBuilder::new("INSERT INTO t VALUES (");
    let mut values = insert.separated(", ");
    values.push_bind(row.id).push_bind(row.small).push_bind(row.qty).push_bind(i64::from(row.count)).push_bind(row.big);
    values.push_bind(row.other).push_bind(row.price).push_bind(row.ratio).push_bind(row.share).push_bind(row.edge);
    values.push_bind(row.name).push_bind(row.code).push_bind(row.flag).push_bind(row.open).push_bind(row.due);
    values.push_bind(row.start).push_bind(row.seen).push_bind(row.sent).push_bind(row.made).push_bind(row.opens);
    values.push_bind(row.wait).push_bind(row.key);
    for stage in [row.stage, Some(row.plan)] {
        values.push_bind(stage.map(Stage::stored)).push_unseparated("::pg_temp.stage");
    }
    values.push_bind(row.ip.map(|ip| ip.to_string())).push_unseparated("::inet");
    values.push_bind(row.words).push_bind(row.path).push_unseparated(")");
    insert.build().execute(&mut *db).await.unwrap();
    if let Some(own) = row.customer {
        let insert = sqlx::query("INSERT INTO customer VALUES ($1, $2, $3)");
        insert.bind(own.id).bind(own.age).bind(own.city).execute(db).await.unwrap();
    }
}

fn open() -> Postgres {
    let (url, runtime) = (std::env::var("DATABASE_URL").expect("run this with .ci/engines"), runtime());
    let db = runtime.block_on(async {
        let mut db = PgConnection::connect(&url).await.unwrap();
        sqlx::raw_sql(AssertSqlSafe(tables())).execute(&mut db).await.unwrap();
        for row in samples::rows(Dialect::Postgres) {
            load(&mut db, row).await;
        }
        db
    });
    Postgres { db, runtime }
}

/// Each table's name and its rows, for another connection to load.
pub fn rows_as_json() -> [(&'static str, String); 2] {
    let Postgres { mut db, runtime } = open();
    ["t", "customer"].map(|table| {
        let query = sqlx::query_scalar(AssertSqlSafe(format!("SELECT json_agg({table})::text FROM {table}")));
        (table, runtime.block_on(query.fetch_one(&mut db)).unwrap())
    })
}

impl Postgres {
    fn query<T>(&mut self, [before, after]: [String; 2], sql: &Sql, values: Values) -> Result<Vec<T>, String>
    where
        (T,): for<'r> sqlx::FromRow<'r, sqlx::postgres::PgRow>,
        T: Send + Unpin,
    {
        let mut query = QueryBuilder::new(before);
        match values {
            Values::Bound => sql.push_to(&mut query),
            Values::Written => _ = query.push(text(sql, values)),
        }
        let found = query.push(after).build_query_scalar().fetch_all(&mut self.db);
        self.runtime.block_on(found).map_err(|error| error.to_string())
    }

    fn run(&mut self, statement: &'static str) {
        self.runtime.block_on(sqlx::raw_sql(statement).execute(&mut self.db)).unwrap();
    }
}

impl Engine for Postgres {
    const DIALECT: Dialect = Dialect::Postgres;
    const OVERFLOWS: &[&str] = OVERFLOWS;

    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String> {
        self.query([format!("SELECT t.id FROM {} WHERE ", joined(end)), String::new()], sql, values)
    }

    fn compute(
        &mut self,
        sql: &Sql,
        (values, is_instant): (Values, bool),
        end: i64,
    ) -> Result<Vec<Option<String>>, String> {
        self.query(round_value(is_instant, end), sql, values)
    }
}

#[test]
fn computed_values_are_those_of_eval() {
    let mut engine = open();
    computed::generated(&mut engine, 4);
    computed::written(&mut engine);
}

#[test]
fn generated_filters_select_what_eval_does() {
    judge::generated(&mut open(), 6);
}

#[test]
fn text_stays_text() {
    let mut engine = open();
    hostile::text_stays_text(&mut engine);
    engine.run("SET standard_conforming_strings = off");
    hostile::text_stays_text(&mut engine);
}

#[test]
fn no_failing_row_is_selected() {
    failures::no_failing_row_is_selected(&mut open());
}

#[test]
fn long_lists_work() {
    hostile::long_lists_work(&mut open());
}

#[test]
fn the_text_and_its_parameters_fit_into_a_larger_query() {
    let (Postgres { mut db, runtime }, rows) = (open(), samples::rows(Dialect::Postgres));
    let filter = filter!(<Row, User> qty in [1, 2, 3] and start > 2024-01-31 and code != User.code);
    let user = &samples::users(Dialect::Postgres, 0, 1)[0];
    let sql = filter.sql(Dialect::Postgres, user).unwrap().on_table("o\"dd").numbered_from(3);
    let text = format!(r#"SELECT id FROM t AS "o""dd" WHERE id BETWEEN $1 AND $2 AND {} ORDER BY id"#, sql.text());
    let query = sql
        .parameters()
        .iter()
        .fold(sqlx::query_scalar(AssertSqlSafe(text)).bind(10).bind(99), |query, own| query.bind(own));
    let ids: Vec<i64> = runtime.block_on(query.fetch_all(&mut db)).unwrap();
    let wanted: Vec<_> = rows[10..100].iter().filter(|row| filter.eval(row, user).unwrap()).map(|row| row.id).collect();
    assert!(!ids.is_empty());
    assert_eq!(ids, wanted);
}

//! PostgreSQL, through the `postgres` crate. It prepares a statement without declaring the types of its parameters, and
//! then takes only values of the types that the server has inferred.

use std::error::Error;

use postgres::types::private::BytesMut;
use postgres::types::{FromSqlOwned, IsNull, Kind, ToSql, Type, to_sql_checked};
use postgres::{Client, NoTls};
use rule_runtime::{Dialect, Parameter, Sql};
use uuid::Uuid;

use super::joined;
use super::postgres::{OVERFLOWS, round_value, rows_as_json, tables};
use crate::computed;
use crate::judge::{self, Engine, Values};

/// A parameter, which is bound as the Rust type in its variant.
#[derive(Debug)]
struct Native<'p>(&'p Parameter);

impl ToSql for Native<'_> {
    fn to_sql(&self, inferred: &Type, out: &mut BytesMut) -> Result<IsNull, Box<dyn Error + Sync + Send>> {
        match self.0 {
            Parameter::Integer(number) => number.to_sql_checked(inferred, out),
            Parameter::Float(number) => number.to_sql_checked(inferred, out),
            Parameter::Text(text) => text.to_sql_checked(inferred, out),
            Parameter::Id(id) => Uuid::from_bytes(*id).to_sql_checked(inferred, out),
            Parameter::Decimal(number) => number.to_sql_checked(inferred, out),
            Parameter::Date(day) => day.to_sql_checked(inferred, out),
            Parameter::TimeOfDay(time) => time.to_sql_checked(inferred, out),
            Parameter::LocalDateTime(at) => at.to_sql_checked(inferred, out),
            Parameter::Instant(at) => at.to_sql_checked(inferred, out),
            // The crate has no type for an interval, which is its microseconds and then its days and months.
            Parameter::Duration(time) if *inferred == Type::INTERVAL => {
                out.extend([time.num_microseconds().unwrap(), 0].into_iter().flat_map(i64::to_be_bytes));
                Ok(IsNull::No)
            }
            Parameter::List(items) if matches!(inferred.kind(), Kind::Array(_)) => {
                Vec::from_iter(items.iter().map(Native)).to_sql(inferred, out)
            }
            Parameter::Null(typed) => Native(typed).to_sql(inferred, &mut BytesMut::new()).map(|_| IsNull::Yes),
            other => Err(format!("{other:?} is no {inferred}").into()),
        }
    }

    fn accepts(_: &Type) -> bool {
        true
    }

    to_sql_checked!();
}

struct Prepared(Client);

fn open() -> Prepared {
    // sqlx needs a host before the folder of the server's socket. This crate would try to connect to both.
    let url = std::env::var("DATABASE_URL").unwrap().replace("@localhost/postgres?host=", "@/postgres?host=");
    let mut db = Client::connect(&url, NoTls).unwrap();
    db.batch_execute(&tables()).unwrap();
    for (table, rows) in rows_as_json() {
        let insert =
            format!("INSERT INTO {table} SELECT * FROM json_populate_recordset(NULL::{table}, $1::text::json)");
        db.execute(&insert, &[&rows]).unwrap();
    }
    Prepared(db)
}

impl Engine for Prepared {
    const DIALECT: Dialect = Dialect::Postgres;
    const OVERFLOWS: &[&str] = OVERFLOWS;
    const WAYS: &[Values] = &[Values::Bound];

    fn select(&mut self, sql: &Sql, _: Values, end: i64) -> Result<Vec<i64>, String> {
        self.query(&format!("SELECT t.id FROM {} WHERE {}", joined(end), sql.text()), sql)
    }

    fn compute(&mut self, sql: &Sql, (_, is_instant): (Values, bool), end: i64) -> Result<Vec<Option<String>>, String> {
        self.query(&round_value(is_instant, end).join(sql.text()), sql)
    }
}

impl Prepared {
    fn query<T: FromSqlOwned>(&mut self, query: &str, sql: &Sql) -> Result<Vec<T>, String> {
        let parameters = sql.parameters().iter().map(Native).collect::<Vec<_>>();
        let parameters = parameters.iter().map(|own| own as _).collect::<Vec<_>>();
        let rows = self.0.prepare(query).and_then(|query| self.0.query(&query, &parameters));
        rows.map(|rows| rows.iter().map(|row| row.get(0)).collect()).map_err(|error| format!("{error:?}"))
    }
}

#[test]
fn generated_sql_prepares_without_declared_types() {
    let mut engine = open();
    judge::generated(&mut engine, 4);
    computed::generated(&mut engine, 2);
}

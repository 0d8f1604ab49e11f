//! Spark, over Parquet files. `spark.py` runs it, with the Python that `SPARK_PYTHON` names.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use rule_runtime::{Dialect, Parameter, Sql};
use serde_json::{Value, json};

use super::condition;
use crate::judge::{self, Engine, Values};
use crate::model::{Row, Stage};
use crate::{failures, hostile, samples};

struct Spark {
    process: Child,
    answers: BufReader<ChildStdout>,
}

/// Floats and times go as text, which Spark casts.
fn fields(row: Row) -> Value {
    let float = |number: Option<f64>| number.map(|number| format!("{number:?}"));
    json!({
        "id": row.id, "small": row.small, "qty": row.qty, "count": row.count, "big": row.big, "other": row.other,
        "price": row.price.map(|own| own.to_string()), "ratio": float(row.ratio), "edge": float(row.edge),
        "share": float(row.share.map(f64::from)), "name": row.name, "code": row.code, "flag": row.flag, "open": row.open,
        "due": row.due.map(|own| own.to_string()), "start": row.start.to_string(), "sent": row.sent.to_rfc3339(),
        "seen": row.seen.map(|own| own.to_rfc3339()), "made": row.made.map(|own| own.to_string()),
        "opens": row.opens.map(|own| own.to_string()), "wait": row.wait.map(|own| own.to_string()),
        "stage": row.stage.map(Stage::stored), "plan": row.plan.stored(), "key": row.key.map(|own| own.to_string()),
        "ip": row.ip.map(|own| own.to_string()),
        "customer": row.customer.map(|own| json!({"id": own.id, "age": own.age, "ci\"t`y": own.city})),
    })
}

impl Spark {
    fn open() -> Self {
        let python = std::env::var_os("SPARK_PYTHON").expect("run this with .ci/engines");
        let mut command = Command::new(python);
        command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/spark.py")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.spawn().unwrap();
        let mut spark = Self { answers: BufReader::new(process.stdout.take().unwrap()), process };
        spark.ask(&samples::rows(Dialect::Spark).into_iter().map(fields).collect());
        spark
    }

    fn ask(&mut self, request: &Value) -> Value {
        self.process.stdin.as_mut().unwrap().write_all(format!("{request}\n").as_bytes()).unwrap();
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }
}

impl Drop for Spark {
    fn drop(&mut self) {
        // Waiting closes its input, at whose end it stops.
        let _ = self.process.wait();
    }
}

impl Engine for Spark {
    const DIALECT: Dialect = Dialect::Spark;
    const OVERFLOWS: &[&str] = &["NUMERIC_VALUE_OUT_OF_RANGE", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION"];

    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String> {
        let argument = |parameter: &Parameter| match parameter {
            Parameter::Integer(number) => json!(number),
            Parameter::Float(number) => json!([format!("{number:?}")]),
            Parameter::Text(text) => json!(text),
            Parameter::Null(_) => Value::Null,
            other => panic!("Spark was given {other:?}"),
        };
        let arguments: Vec<_> =
            if let Values::Bound = values { sql.parameters() } else { &[] }.iter().map(argument).collect();
        let query = format!("SELECT id FROM t WHERE id < {end} AND {}", condition(sql, values));
        match self.ask(&json!([query, arguments])) {
            Value::String(error) => Err(error),
            ids => Ok(serde_json::from_value(ids).unwrap()),
        }
    }
}

/// One test, since Spark is slow to start.
#[test]
fn filters_select_what_eval_does() {
    let mut engine = Spark::open();
    judge::generated(&mut engine, 1);
    failures::no_failing_row_is_selected(&mut engine);
    hostile::text_stays_text(&mut engine);
    hostile::long_lists_work(&mut engine);
}

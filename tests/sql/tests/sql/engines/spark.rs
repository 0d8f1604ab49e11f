//! Spark, over Parquet files. `spark.py` runs it, with the Python that `SPARK_PYTHON` names.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use rule_runtime::{Dialect, Facts, Parameter, Sql, filter};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::{related, text};
use crate::judge::{self, Engine, Values};
use crate::model::{Row, Stage};
use crate::{computed, failures, hostile, samples};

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
        "words": row.words, "path": row.path,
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
        let rows = samples::rows(Dialect::Spark);
        spark.ask(&rows.iter().cloned().map(fields).collect());
        for statement in related::statements(Dialect::Spark, &rows) {
            assert_eq!(spark.ask(&json!([statement, []])), json!([]));
        }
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
    const OVERFLOWS: &[&str] =
        &["NUMERIC_VALUE_OUT_OF_RANGE", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", "ARITHMETIC_OVERFLOW"];

    fn select(&mut self, sql: &Sql, values: Values, end: i64) -> Result<Vec<i64>, String> {
        self.query(&format!("SELECT id FROM t WHERE id < {end} AND {}", text(sql, values)), sql, values)
    }

    fn compute(
        &mut self,
        sql: &Sql,
        (values, is_instant): (Values, bool),
        end: i64,
    ) -> Result<Vec<Option<String>>, String> {
        let value = if is_instant { format!("unix_micros({})", text(sql, values)) } else { text(sql, values) };
        self.query(&format!("SELECT CAST({value} AS STRING) FROM t WHERE id < {end} ORDER BY id"), sql, values)
    }
}

impl Spark {
    fn query<T: DeserializeOwned>(&mut self, query: &str, sql: &Sql, values: Values) -> Result<Vec<T>, String> {
        let argument = |parameter: &Parameter| match parameter {
            Parameter::Integer(number) => json!(number),
            Parameter::Float(number) => json!([format!("{number:?}")]),
            Parameter::Text(text) => json!(text),
            Parameter::Null(_) => Value::Null,
            other => panic!("Spark was given {other:?}"),
        };
        let arguments: Vec<_> =
            if let Values::Bound = values { sql.parameters() } else { &[] }.iter().map(argument).collect();

        match self.ask(&json!([query, arguments])) {
            Value::String(error) => Err(error),
            found => Ok(serde_json::from_value(found).unwrap()),
        }
    }
}

#[test]
fn computed_values_are_those_of_eval() {
    let mut engine = Spark::open();
    computed::generated(&mut engine, 1);
    computed::written(&mut engine);
    an_array_can_hold_structs(&mut engine);
}

fn an_array_can_hold_structs(engine: &mut Spark) {
    #[derive(Facts)]
    struct Line {
        cents: Option<i32>,
        tags: Vec<String>,
    }

    #[derive(Facts)]
    struct Order {
        least: i32,
        lines: Vec<Line>,
    }

    let lines = "array(named_struct('cents', 5, 'tags', array('a')), named_struct('cents', NULL, 'tags', array()))";
    let orders = format!("VALUES (1, 4, {lines}), (2, 6, {lines}), (3, 0, array()) AS orders(id, least, lines)");
    let filters = [
        (filter!(<Order> any line in lines where (line.cents > least)), vec![1]),
        (filter!(<Order> none line in lines where (line.cents > least)), vec![3]),
        (filter!(<Order> sum(lines.cents) < least and lines.tags contains "a"), vec![2]),
    ];
    for (filter, ids) in filters {
        let sql = filter.sql(Dialect::Spark).unwrap().on_table("orders");
        assert_eq!(
            engine.query(&format!("SELECT id FROM {orders} WHERE {}", sql.text()), &sql, Values::Bound),
            Ok(ids)
        );
    }
}

/// One test for all filters, since Spark is slow to start.
#[test]
fn filters_select_what_eval_does() {
    let mut engine = Spark::open();
    judge::generated(&mut engine, 1);
    failures::no_failing_row_is_selected(&mut engine);
    hostile::text_stays_text(&mut engine);
    hostile::long_lists_work(&mut engine);
}

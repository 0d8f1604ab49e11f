//! The manual's lines for each driver.

use std::error::Error;

use rule_runtime::{Dialect, Facts, Filter, filter};

#[derive(Facts)]
struct Ticket {
    queue: String,
}

#[derive(Facts)]
struct Agent {
    queues: Vec<&'static str>,
}

const TO_DO: Filter<Ticket, Agent> = filter!(<Ticket, Agent> queue in Agent.queues);

const TABLE: &str = "
    CREATE TEMPORARY TABLE tickets (id bigint, queue text);
    INSERT INTO tickets VALUES (1, 'billing'), (2, 'sales'), (3, 'billing');";

#[test]
fn with_rusqlite() -> Result<(), Box<dyn Error>> {
    use rusqlite::{Connection, params_from_iter};
    let (db, agent) = (Connection::open_in_memory()?, Agent { queues: vec!["billing"] });
    db.execute_batch(TABLE)?;

    let sql = TO_DO.sql(Dialect::Sqlite, &agent)?;
    let mut query = db.prepare(&format!("SELECT id FROM tickets WHERE {}", sql.text()))?;
    let ids = query.query_map(params_from_iter(sql.parameters()), |row| row.get::<_, i64>(0))?;

    assert_eq!(ids.collect::<Result<Vec<_>, _>>()?, [1, 3]);
    Ok(())
}

#[cfg(feature = "servers")]
#[tokio::test]
async fn with_sqlx() -> Result<(), Box<dyn Error>> {
    use sqlx::{Connection, PgConnection, QueryBuilder};
    let (mut db, agent) =
        (PgConnection::connect(&std::env::var("DATABASE_URL")?).await?, Agent { queues: vec!["billing"] });
    sqlx::raw_sql(TABLE).execute(&mut db).await?;

    let mut query = QueryBuilder::new("SELECT id FROM tickets WHERE ");
    TO_DO.sql(Dialect::Postgres, &agent)?.push_to(&mut query);
    let ids: Vec<i64> = query.push(" ORDER BY id").build_query_scalar().fetch_all(&mut db).await?;

    assert_eq!(ids, [1, 3]);
    Ok(())
}

#[cfg(feature = "servers")]
#[tokio::test]
async fn a_list_in_order_with_sqlx() -> Result<(), Box<dyn Error>> {
    use rule_runtime::{Computed, formula};
    use sqlx::{Connection, PgConnection, QueryBuilder};

    #[derive(Facts)]
    #[rule(table = "documents")]
    struct Document {
        views: u32,
        #[rule(join(shares.document_id = id), column = "user_id")]
        readers: Vec<i64>,
    }

    #[derive(Facts)]
    struct User {
        id: i64,
    }

    const READABLE: Filter<Document, User> = filter!(<Document, User> User.id in readers);
    const SCORE: Computed<i64, Document, User> = formula!(#[sql] <Document, User> -> i64, views + 10 * count(readers));

    let (mut db, user, page) = (PgConnection::connect(&std::env::var("DATABASE_URL")?).await?, User { id: 7 }, 1_i64);
    let tables = "
        CREATE TEMPORARY TABLE documents AS SELECT id::bigint, id AS views FROM generate_series(1, 44) AS id;
        CREATE TEMPORARY TABLE shares AS SELECT id AS document_id, 7 + id % 2 AS user_id FROM documents;";
    sqlx::raw_sql(tables).execute(&mut db).await?;

    let mut query = QueryBuilder::new("SELECT id, ");
    SCORE.sql(Dialect::Postgres, &user)?.push_to(&mut query);
    query.push(" AS score FROM documents WHERE ");
    READABLE.sql(Dialect::Postgres, &user)?.push_to(&mut query);
    query.push(" ORDER BY score DESC, id LIMIT 20 OFFSET ").push_bind(20 * page);
    let listed: Vec<(i64, i64)> = query.build_query_as().fetch_all(&mut db).await?;

    assert_eq!(listed, [(4, 14), (2, 12)]);
    Ok(())
}

#[cfg(feature = "servers")]
#[test]
fn pricing_with_spark() -> Result<(), Box<dyn Error>> {
    use std::path::Path;
    use std::process::Command;
    use std::{env, fs};

    use rule_runtime::{Computed, decision};

    #[derive(Facts)]
    struct Parcel {
        grams: u32,
    }

    #[expect(dead_code, reason = "only Spark reads it")]
    struct Rate {
        cents: u32,
    }

    const TARIFF: Computed<Option<Rate>, Parcel> = decision! { #[sql] <Parcel> -> Option<Rate>,
        | grams  | -> cents |
        | <= 500 | 450      |
        | <= 900 | 990      |
    };
    const BEFORE: &str = "
from pathlib import Path
from pyspark.sql import SparkSession
from pyspark.sql.functions import expr
spark = SparkSession.builder.master('local[1]').config('spark.ui.enabled', 'false').getOrCreate()
spark.range(3).selectExpr('id * 600 AS grams').write.parquet('parcels')";
    const AFTER: &str = "print([row.cents for row in spark.read.parquet('priced').orderBy('grams').collect()])";

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pricing");
    // It is there only if an earlier run has failed.
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder)?;

    fs::write(folder.join("price.sql"), TARIFF.field("cents").sql(Dialect::Spark)?.with_values())?;

    let page = include_str!("../../../../docs/computed-values.md");
    let job = page.split("```python").nth(1).and_then(|rest| rest.split("```").next()).ok_or("the page has no job")?;
    let mut python = Command::new(env::var("SPARK_PYTHON")?);
    let output = python.args(["-c", &[BEFORE, job, AFTER].concat()]).current_dir(&folder).output()?;
    assert_eq!(String::from_utf8(output.stdout)?.trim(), "[450, 990, None]", "{}", String::from_utf8(output.stderr)?);
    Ok(fs::remove_dir_all(folder)?)
}

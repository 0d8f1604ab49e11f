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

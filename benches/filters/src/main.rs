//! Times filters and a table in SQL, and prints Markdown tables. An argument of `postgres` or `spark` picks one engine.
//!
//! `DATABASE_URL` names a PostgreSQL server, in which it leaves nothing, and `SPARK_PYTHON` a Python that has pyspark.

mod access;
mod making;
mod pricing;
mod querying;

fn setting(name: &str) -> Result<String, String> {
    std::env::var(name).map_err(|_| format!("set {name}, or put .ci/engines before this command"))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release these timings mean nothing");
    }
    let is_wanted = |engine: &str| std::env::args().nth(1).is_none_or(|only| only == engine);
    if is_wanted("postgres") {
        making::print();
        querying::print(&setting("DATABASE_URL")?).await?;
    }
    if is_wanted("spark") {
        pricing::print(&setting("SPARK_PYTHON")?)?;
    }
    Ok(())
}

//! Times a filter, and prints Markdown tables. `DATABASE_URL` names a PostgreSQL server, in which it leaves nothing.

mod access;
mod making;
mod querying;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    if cfg!(debug_assertions) {
        eprintln!("warning: without --release these timings mean nothing");
    }
    making::print();
    let url = std::env::var("DATABASE_URL").map_err(|_| "set DATABASE_URL, or put .ci/engines before this command")?;
    querying::print(&url).await
}

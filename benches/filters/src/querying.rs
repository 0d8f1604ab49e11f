//! The filter and a hand-written query, over a million rows.

use std::collections::BTreeSet;
use std::error::Error;
use std::time::{Duration, Instant};

use generate::markdown::print_table;
use rule_runtime::Dialect;
use sqlx::{Connection, PgConnection, Postgres, QueryBuilder};

use crate::access::{READABLE, User};

const ROUNDS: u32 = 30;
const USERS: i64 = 50;
const SELECT: &str = "SELECT id FROM documents WHERE ";

const TABLE: &str = "
    SET temp_buffers = '256MB';
    SELECT setseed(0);
    CREATE TEMPORARY TABLE documents AS
        SELECT id::bigint, (random() * 20000)::bigint AS owner, random() < 0.1 AS archived,
            CASE WHEN random() < 0.7 THEN 'team ' || (random() * 5000)::int END AS team
        FROM generate_series(1, 1000000) AS id;
    CREATE INDEX by_owner ON documents (owner);
    CREATE INDEX by_team ON documents (team);
    ANALYZE documents;";

type Fallible<T> = Result<T, Box<dyn Error>>;
/// Appends its condition for a user.
type Contender = fn(&mut QueryBuilder<Postgres>, &User) -> Fallible<()>;

const CONTENDERS: [(&str, Contender); 2] = [
    ("by hand", |query, user| {
        query
            .push("NOT archived AND (owner = ")
            .push_bind(user.id)
            .push(" OR team = ANY(")
            .push_bind(&user.teams)
            .push("))");
        Ok(())
    }),
    ("`filter!`", |query, user| {
        READABLE.sql(Dialect::Postgres, user)?.push_to(query);
        Ok(())
    }),
];

async fn ids(db: &mut PgConnection, contender: Contender, user: &User) -> Fallible<Vec<i64>> {
    let mut query = QueryBuilder::new(SELECT);
    contender(&mut query, user)?;
    Ok(query.build_query_scalar().fetch_all(db).await?)
}

async fn indexes(db: &mut PgConnection, contender: Contender, user: &User) -> Fallible<String> {
    let mut query = QueryBuilder::new(format!("EXPLAIN {SELECT}"));
    contender(&mut query, user)?;
    let plan: Vec<String> = query.build_query_scalar().fetch_all(db).await?;
    let names: BTreeSet<_> =
        plan.iter().flat_map(|line| line.split(' ')).filter(|word| word.starts_with("by_")).collect();
    Ok(Vec::from_iter(names).join(", "))
}

pub async fn print(url: &str) -> Fallible<()> {
    let mut db = PgConnection::connect(url).await?;
    sqlx::raw_sql(TABLE).execute(&mut db).await?;
    let (users, mut selected) = (Vec::from_iter((0..USERS).map(|id| User::new(id * 397, 3))), 0);
    for user in &users {
        let by_hand = BTreeSet::from_iter(ids(&mut db, CONTENDERS[0].1, user).await?);
        assert_eq!(by_hand, BTreeSet::from_iter(ids(&mut db, CONTENDERS[1].1, user).await?));
        selected += by_hand.len();
    }
    let mut best = [Duration::MAX; 2];
    for _ in 0..ROUNDS {
        for ((_, contender), best) in CONTENDERS.iter().zip(&mut best) {
            let start = Instant::now();
            for user in &users {
                ids(&mut db, *contender, user).await?;
            }
            *best = start.elapsed().min(*best);
        }
    }
    let mut rows = Vec::new();
    for ((name, contender), time) in CONTENDERS.into_iter().zip(best) {
        let (micros, ratio) = (time.as_secs_f64() * 1e6 / USERS as f64, time.div_duration_f64(best[0]));
        rows.push(vec![
            name.into(),
            indexes(&mut db, contender, &users[0]).await?,
            format!("{micros:.0}"),
            format!("{ratio:.2}"),
        ]);
    }
    let title = format!("Selecting about {} of a million rows", selected / users.len());
    print_table(&title, &["Query", "Indexes", "µs", "ratio"], &rows);
    Ok(())
}

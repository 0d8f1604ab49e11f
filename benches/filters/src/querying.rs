//! Filters and hand-written queries, over a million documents and three million shares.

use std::collections::BTreeSet;
use std::error::Error;
use std::time::{Duration, Instant};

use generate::markdown::print_table;
use rule_runtime::{Dialect, Filter};
use sqlx::{Connection, PgConnection, Postgres, QueryBuilder};

use crate::access::{Document, READABLE, SHARED, SHARED_OR_FILED, User};

const ROUNDS: u32 = 30;
const SELECT: &str = "SELECT id FROM documents WHERE ";

const TABLES: &str = "
    SET temp_buffers = '1GB';
    SELECT setseed(0);
    CREATE TEMPORARY TABLE documents AS
        SELECT id::bigint, (random() * 20000)::bigint AS owner, random() < 0.1 AS archived,
            CASE WHEN random() < 0.7 THEN 'team ' || (random() * 5000)::int END AS team,
            CASE WHEN random() < 0.8 THEN (1 + random() * 49999)::bigint END AS folder_id
        FROM generate_series(1, 1000000) AS id;
    CREATE TEMPORARY TABLE shares AS
        SELECT (1 + random() * 999999)::bigint AS document_id, (random() * 20000)::bigint AS user_id
        FROM generate_series(1, 3000000);
    CREATE TEMPORARY TABLE folders AS
        SELECT id::bigint, (random() * 20000)::bigint AS owner FROM generate_series(1, 50000) AS id;
    CREATE UNIQUE INDEX by_id ON documents (id);
    CREATE INDEX by_owner ON documents (owner);
    CREATE INDEX by_team ON documents (team);
    CREATE INDEX by_document ON shares (document_id);
    CREATE INDEX by_user ON shares (user_id);
    CREATE UNIQUE INDEX by_folder ON folders (id);
    CREATE INDEX by_folder_owner ON folders (owner);
    ANALYZE documents, shares, folders;";

const IS_SHARED: &str = "EXISTS (SELECT 1 FROM shares s WHERE s.document_id = documents.id AND s.user_id = ";

type Fallible<T> = Result<T, Box<dyn Error>>;

struct Case {
    name: &'static str,
    users: i64,
    filter: Filter<Document, User>,
    /// Appends the same condition as a person would write it.
    by_hand: fn(&mut QueryBuilder<Postgres>, &User),
}

const CASES: [Case; 3] = [
    Case {
        name: "owner or team",
        users: 50,
        filter: READABLE,
        by_hand: |query, user| {
            query.push("NOT archived AND (owner = ").push_bind(user.id);
            query.push(" OR team = ANY(").push_bind(&user.teams).push("))");
        },
    },
    Case {
        name: "share",
        users: 50,
        filter: SHARED,
        by_hand: |query, user| _ = query.push("NOT archived AND ").push(IS_SHARED).push_bind(user.id).push(")"),
    },
    Case {
        name: "folder or share",
        users: 2,
        filter: SHARED_OR_FILED,
        by_hand: |query, user| {
            query.push("EXISTS (SELECT 1 FROM folders f WHERE f.id = documents.folder_id AND f.owner = ");
            query.push_bind(user.id).push(") OR ").push(IS_SHARED).push_bind(user.id).push(")");
        },
    },
];

impl Case {
    fn query(&self, start: String, is_by_hand: bool, user: &User) -> Fallible<QueryBuilder<Postgres>> {
        let mut query = QueryBuilder::new(start);
        match is_by_hand {
            true => (self.by_hand)(&mut query, user),
            false => self.filter.sql(Dialect::Postgres, user)?.push_to(&mut query),
        }
        Ok(query)
    }

    async fn ids(&self, db: &mut PgConnection, is_by_hand: bool, user: &User) -> Fallible<Vec<i64>> {
        Ok(self.query(SELECT.into(), is_by_hand, user)?.build_query_scalar().fetch_all(db).await?)
    }

    async fn indexes(&self, db: &mut PgConnection, is_by_hand: bool, user: &User) -> Fallible<String> {
        let mut query = self.query(format!("EXPLAIN {SELECT}"), is_by_hand, user)?;
        let plan: Vec<String> = query.build_query_scalar().fetch_all(db).await?;
        let names: BTreeSet<_> =
            plan.iter().flat_map(|line| line.split(' ')).filter(|word| word.starts_with("by_")).collect();
        Ok(Vec::from_iter(names).join(", "))
    }

    async fn row(&self, db: &mut PgConnection) -> Fallible<Vec<String>> {
        let (users, mut selected) = (Vec::from_iter((1..=self.users).map(|id| User::new(id * 397, 3))), 0);
        for user in &users {
            let by_hand = BTreeSet::from_iter(self.ids(db, true, user).await?);
            assert_eq!(by_hand, BTreeSet::from_iter(self.ids(db, false, user).await?));
            selected += by_hand.len();
        }
        let indexes = self.indexes(db, true, &users[0]).await?;
        assert_eq!(indexes, self.indexes(db, false, &users[0]).await?);

        let mut best = [Duration::MAX; 2];
        for _ in 0..ROUNDS {
            for (is_by_hand, best) in [true, false].into_iter().zip(&mut best) {
                let start = Instant::now();
                for user in &users {
                    self.ids(db, is_by_hand, user).await?;
                }
                *best = start.elapsed().min(*best);
            }
        }
        let [by_hand, by_filter] = best.map(|time| format!("{:.0}", time.as_secs_f64() * 1e6 / users.len() as f64));
        let ratio = format!("{:.2}", best[1].div_duration_f64(best[0]));
        Ok(vec![self.name.into(), (selected / users.len()).to_string(), indexes, by_hand, by_filter, ratio])
    }
}

pub async fn print(url: &str) -> Fallible<()> {
    let (mut db, mut rows) = (PgConnection::connect(url).await?, Vec::new());
    sqlx::raw_sql(TABLES).execute(&mut db).await?;
    for case in &CASES {
        rows.push(case.row(&mut db).await?);
    }
    let headings = ["Access through", "Rows", "Indexes of both", "by hand, µs", "`filter!`, µs", "ratio"];
    print_table("Selecting from a million documents", &headings, &rows);
    Ok(())
}

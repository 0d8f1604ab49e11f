//! Rows that the drivers themselves have written, from each crate's types and from derived enums.

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use jiff_sqlx::ToSqlx;
use rule_runtime::{Dialect, Facts, Filter, Parameter, Sql, filter};
use rusqlite::params_from_iter;
use sqlx::{Connection, PgConnection, QueryBuilder, SqliteConnection};

#[derive(Facts)]
struct Times<Clock, Day, Local, Instant> {
    clock: Clock,
    day: Day,
    local: Local,
    instant: Instant,
}

type Chrono = Times<NaiveTime, NaiveDate, NaiveDateTime, DateTime<Utc>>;
type Time = Times<time::Time, time::Date, time::PrimitiveDateTime, time::OffsetDateTime>;
type Jiff = Times<jiff::civil::Time, jiff::civil::Date, jiff::civil::DateTime, jiff::Timestamp>;

const MOMENTS: [&str; 5] = [
    "2027-03-14T23:59:59.999999Z",
    "2027-03-15T08:00:00Z",
    "2027-03-15T08:00:00.5Z",
    "2027-03-15T08:00:10Z",
    "2027-03-16T00:00:00Z",
];

fn in_chrono(moment: &str) -> Chrono {
    let instant: DateTime<Utc> = moment.parse().unwrap();
    Times { clock: instant.time(), day: instant.date_naive(), local: instant.naive_utc(), instant }
}

fn in_time(moment: &str) -> Time {
    let at = time::OffsetDateTime::from(std::time::SystemTime::from(in_chrono(moment).instant));
    let instant = at.to_offset(time::UtcOffset::from_hms(-9, -30, 0).unwrap());
    Times { clock: at.time(), day: at.date(), local: time::PrimitiveDateTime::new(at.date(), at.time()), instant }
}

fn in_jiff(moment: &str) -> Jiff {
    let local: jiff::civil::DateTime = moment.trim_end_matches('Z').parse().unwrap();
    Times { clock: local.time(), day: local.date(), local, instant: moment.parse().unwrap() }
}

const OF_TIMES: [Filter<Chrono, Chrono>; 7] = [
    filter!(<row: Chrono, known: Chrono> clock == known.clock),
    filter!(<row: Chrono, known: Chrono> clock > known.clock),
    filter!(<row: Chrono, known: Chrono> clock in [known.clock] and clock + 1h == toTimeOnly(local + 1h)),
    filter!(<row: Chrono, known: Chrono> day <= known.day),
    filter!(<row: Chrono, known: Chrono> local == known.local),
    filter!(<row: Chrono, known: Chrono> instant >= known.instant),
    filter!(<row: Chrono, known: Chrono> instant == known.instant and toDateOnly(instant) == day),
];

const TIMES_TABLE: &str =
    "CREATE TEMPORARY TABLE times (id bigint, clock time, day date, local timestamp, instant timestamptz)";
const SELECT_TIMES: &str = "SELECT id FROM times WHERE ";

/// Each condition, and the rows that it must select, when every moment is there once from each of the three crates.
fn conditions_of_times(dialect: Dialect) -> impl Iterator<Item = (Sql, Vec<i64>)> {
    OF_TIMES.iter().flat_map(move |filter| {
        MOMENTS.map(in_chrono).map(|known| {
            let holds = |id: &i64| filter.eval(&in_chrono(MOMENTS[*id as usize]), &known).unwrap();
            let ids = (0..MOMENTS.len() as i64).filter(holds).flat_map(|id| [id; 3]);
            (filter.sql(dialect, &known).unwrap(), ids.collect())
        })
    })
}

#[test]
fn rusqlite_writes_times() {
    let db = rusqlite::Connection::open_in_memory().unwrap();
    db.execute_batch(TIMES_TABLE).unwrap();
    for (id, moment) in (0_i64..).zip(MOMENTS) {
        macro_rules! insert {
            ($($own:expr),+) => {$(
                let values = (id, $own.clock, $own.day, $own.local, $own.instant);
                db.execute("INSERT INTO times VALUES (?, ?, ?, ?, ?)", values).unwrap();
            )+};
        }
        insert!(in_chrono(moment), in_time(moment), in_jiff(moment));
    }
    for (sql, wanted) in conditions_of_times(Dialect::Sqlite) {
        let mut query = db.prepare(&format!("{SELECT_TIMES}{}", sql.text())).unwrap();
        let ids = query.query_map(params_from_iter(sql.parameters()), |row| row.get(0)).unwrap();
        assert_eq!(ids.collect::<Result<Vec<i64>, _>>().unwrap(), wanted, "{sql}");
    }
}

#[derive(Clone, Copy, Facts, sqlx::Type)]
#[sqlx(type_name = "state", rename_all = "snake_case")]
enum State {
    InReview,
    HTTPGone,
    #[sqlx(rename = "off")]
    Cancelled,
}

#[derive(Clone, Copy, Facts, sqlx::Type)]
#[rule(ordered)]
#[sqlx(type_name = "smallint")]
#[repr(i16)]
enum Priority {
    Low = 5 * 6,
    Usual = -1,
    High,
}

#[derive(Clone, Copy, Facts, sqlx::Type)]
#[sqlx(transparent)]
struct Urgency(Priority);

#[derive(Facts, sqlx::FromRow)]
#[sqlx(rename_all = "camelCase")]
struct Task {
    task_id: i64,
    current_state: Option<State>,
    #[sqlx(rename = "level")]
    urgency: Urgency,
}

const OF_TASKS: [Filter<Task>; 5] = [
    filter!(<Task> current_state != State::Cancelled),
    filter!(<Task> current_state in [State::HTTPGone, State::Cancelled]),
    filter!(<Task> (current_state ?? State::InReview) == "in review"),
    filter!(<Task> urgency > Priority::Low),
    filter!(<Task> max(urgency, Priority::Usual) == Priority::High and task_id > 2),
];

/// Has sqlx write times and tasks, and judges the filters of both. The two drivers share no trait that would do.
macro_rules! judged_through_sqlx {
    ($db:expr, $dialect:expr) => {{
        let mut db = $db;
        sqlx::raw_sql(TIMES_TABLE).execute(&mut db).await.unwrap();
        for (id, moment) in (0_i64..).zip(MOMENTS) {
            let insert = || sqlx::query("INSERT INTO times VALUES ($1, $2, $3, $4, $5)").bind(id);
            let (a, b, c) = (in_chrono(moment), in_time(moment), in_jiff(moment));
            let of_jiff = insert().bind(c.clock.to_sqlx()).bind(c.day.to_sqlx()).bind(c.local.to_sqlx());
            for insert in [
                insert().bind(a.clock).bind(a.day).bind(a.local).bind(a.instant),
                insert().bind(b.clock).bind(b.day).bind(b.local).bind(b.instant),
                of_jiff.bind(c.instant.to_sqlx()),
            ] {
                insert.execute(&mut db).await.unwrap();
            }
        }
        for (sql, wanted) in conditions_of_times($dialect) {
            let mut query = QueryBuilder::new(SELECT_TIMES);
            sql.push_to(&mut query);
            assert_eq!(query.build_query_scalar::<i64>().fetch_all(&mut db).await.unwrap(), wanted, "{sql}");
        }

        let table = r#"CREATE TEMPORARY TABLE tasks ("taskId" bigint, "currentState" state, level smallint)"#;
        sqlx::raw_sql(table).execute(&mut db).await.unwrap();
        for id in 0..12 {
            let state = [None, Some(State::InReview), Some(State::HTTPGone), Some(State::Cancelled)][id % 4];
            let urgency = Urgency([Priority::Low, Priority::Usual, Priority::High][id % 3]);
            let insert = sqlx::query("INSERT INTO tasks VALUES ($1, $2, $3)").bind(id as i64);
            insert.bind(state).bind(urgency).execute(&mut db).await.unwrap();
        }
        let tasks: Vec<Task> = sqlx::query_as("SELECT * FROM tasks").fetch_all(&mut db).await.unwrap();
        for filter in OF_TASKS {
            let wanted =
                Vec::from_iter(tasks.iter().filter(|task| filter.eval(task).unwrap()).map(|task| task.task_id));
            let mut query = QueryBuilder::new("SELECT * FROM tasks WHERE ");
            filter.sql($dialect).unwrap().push_to(&mut query);
            assert!(!wanted.is_empty());
            assert_eq!(query.build_query_scalar::<i64>().fetch_all(&mut db).await.unwrap(), wanted, "{filter}");
        }
    }};
}

#[tokio::test]
async fn sqlx_writes_times_and_enums_to_sqlite() {
    judged_through_sqlx!(SqliteConnection::connect("sqlite::memory:").await.unwrap(), Dialect::Sqlite);
}

#[tokio::test]
async fn sqlx_writes_times_and_enums_to_postgres() {
    let mut db = PgConnection::connect(&std::env::var("DATABASE_URL").unwrap()).await.unwrap();
    let labels = "CREATE TYPE pg_temp.state AS ENUM ('in_review', 'http_gone', 'off')";
    sqlx::raw_sql(labels).execute(&mut db).await.unwrap();
    judged_through_sqlx!(db, Dialect::Postgres);
}

#[test]
fn stored_has_the_cases_of_serde() {
    macro_rules! in_cases {
        ($($case:tt)+) => {$({
            #[derive(Facts, serde::Serialize)]
            #[rule(stored = $case)]
            #[serde(rename_all = $case)]
            #[allow(non_camel_case_types)]
            enum State { InReview, HTTP2Gone, On_Hold, r#Self_, TrèsÉlevé }
            #[derive(Facts)]
            struct Post { state: State }
            for state in [State::InReview, State::HTTP2Gone, State::On_Hold, State::Self_, State::TrèsÉlevé] {
                let wanted = format!("`state` = {}", serde_json::to_string(&state).unwrap().replace('"', "'"));
                let sql = filter!(<Post, known: Post> state == known.state).sql(Dialect::Sqlite, &Post { state });
                assert_eq!(sql.unwrap().to_string(), wanted);
            }
        })+};
    }
    in_cases!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case");
    in_cases!("SCREAMING-KEBAB-CASE");
}

#[test]
fn sea_query_takes_the_text_and_the_values() {
    use sea_query::{Expr, ExprTrait, Query, SqliteQueryBuilder, Value};
    #[derive(Facts)]
    struct Post {
        owner: i64,
        title: String,
    }
    let filter = filter!(<Post> owner == 4 and title starts with "é?" ignoring case);
    let sql = filter.sql(Dialect::Sqlite).unwrap();
    let values = sql.parameters().iter().map(|parameter| match parameter {
        Parameter::Integer(number) => Value::from(*number),
        Parameter::Text(text) => Value::from(text.as_str()),
        other => panic!("the filter has no {other:?}"),
    });
    let mut query = Query::select();
    query.column("title").from("posts").and_where(Expr::col("owner").gt(0));
    query.and_where(Expr::cust_with_values(sql.text().to_owned(), values));

    let db = rusqlite::Connection::open_in_memory().unwrap();
    db.execute_batch("CREATE TABLE posts (owner, title); INSERT INTO posts VALUES (41, 'é?'), (4, 'e?'), (4, 'É?!')")
        .unwrap();
    let title = db.query_one(&query.to_string(SqliteQueryBuilder), [], |row| row.get::<_, String>(0));
    assert_eq!(title.unwrap(), "É?!");
}

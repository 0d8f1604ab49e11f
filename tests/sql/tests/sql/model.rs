//! The types that the generated filters read, and those filters.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::net::IpAddr;
use std::ops::{Deref, DerefMut};

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rule_runtime::fact::{Fact, Value};
use rule_runtime::{Facts, Filter, filter};
use rust_decimal::Decimal;
use uuid::Uuid;

#[derive(Clone, Copy, Debug, PartialEq, Facts)]
#[rule(ordered, stored = "as_declared")]
pub enum Stage {
    Draft,
    #[rule(column = "in 'review\\")]
    InReview,
    #[rule(rename = "done")]
    Published,
}

impl Stage {
    pub fn stored(self) -> &'static str {
        ["Draft", "in 'review\\", "Published"][self as usize]
    }
}

#[derive(Clone, Debug, Facts)]
pub struct Customer {
    pub id: i64,
    pub age: Option<i16>,
    #[rule(column = "ci\"t`y")]
    pub city: Option<String>,
}

#[derive(Clone, Debug, Facts)]
pub struct Team {
    pub id: i64,
    pub name: Option<String>,
    #[rule(join(members.team_id = id), column = "user")]
    pub members: Vec<Option<i32>>,
}

#[derive(Clone, Debug, Facts)]
pub struct Share {
    pub user: i32,
    pub level: Option<i16>,
    pub price: Option<Decimal>,
    pub ratio: Option<f64>,
    pub due: Option<NaiveDate>,
    pub seen: Option<DateTime<Utc>>,
    pub stage: Option<Stage>,
    pub marks: Option<Vec<i64>>,
    #[rule(join(teams.id = team_id))]
    pub team: Option<Team>,
}

#[derive(Clone, Debug, Facts)]
pub struct Label {
    pub name: String,
    pub rank: i32,
}

#[derive(Clone, Debug, Facts)]
pub struct Folder {
    pub id: i64,
    pub owner: Option<i32>,
    pub name: Option<String>,
    pub public: Option<bool>,
    #[rule(join(folders.id = parent_id))]
    pub parent: Option<Box<Folder>>,
    /// Its table has the name that an alias would have.
    #[rule(join(t1."folder id" = id))]
    pub labels: Vec<Label>,
}

#[derive(Clone, Debug, Facts)]
pub struct Child {
    pub small: Option<i16>,
}

#[derive(Clone, Debug, Default, Facts)]
pub struct Size {
    #[rule(column = "count")]
    pub width: u32,
    #[rule(column = "small")]
    pub height: Option<i16>,
}

#[derive(Clone, Debug, Facts)]
pub struct Row {
    pub id: i64,
    pub small: Option<i16>,
    pub qty: Option<i32>,
    pub count: u32,
    pub big: Option<i64>,
    pub other: i64,
    pub price: Option<Decimal>,
    pub ratio: Option<f64>,
    pub share: Option<f32>,
    /// The floats that are only compared, since engines fail or differ when they compute with them.
    pub edge: Option<f64>,
    pub name: Option<String>,
    pub code: String,
    pub flag: Option<bool>,
    pub open: bool,
    pub due: Option<NaiveDate>,
    pub start: NaiveDate,
    pub seen: Option<DateTime<Utc>>,
    pub sent: DateTime<Utc>,
    pub made: Option<NaiveDateTime>,
    pub opens: Option<NaiveTime>,
    pub wait: Option<TimeDelta>,
    pub stage: Option<Stage>,
    pub plan: Stage,
    pub key: Option<Uuid>,
    pub ip: Option<IpAddr>,
    pub customer: Option<Customer>,
    #[rule(flatten)]
    pub size: Size,
    pub words: Vec<String>,
    /// SQLite's `json_each` has a column of this name.
    pub path: Option<Vec<Option<i64>>>,
    #[rule(join(shares.row_id = id))]
    pub shares: Vec<Share>,
    #[rule(join(tags.row_id = id, tags.open = open), column = "name")]
    pub tags: Vec<Option<String>>,
    #[rule(join(shares.row_id = id), column = "user")]
    pub readers: BTreeSet<i32>,
    #[rule(join(folders.id = qty))]
    pub folder: Option<Folder>,
    #[rule(join(t.qty = id))]
    pub children: Vec<Child>,
}

#[derive(Clone, Debug, Facts)]
pub struct Grant {
    pub code: String,
    pub level: Option<i16>,
}

#[derive(Clone, Debug, Facts)]
pub struct Profile {
    pub admin: bool,
    pub maybe: Option<bool>,
    pub small: Option<i16>,
    pub big: i64,
    pub price: Option<Decimal>,
    pub ratio: Option<f64>,
    pub edge: f64,
    pub name: Option<String>,
    pub code: String,
    pub day: Option<NaiveDate>,
    pub at: DateTime<Utc>,
    pub clock: Option<NaiveTime>,
    pub stage: Option<Stage>,
    pub key: Uuid,
    pub ip: IpAddr,
    pub numbers: Vec<Option<i64>>,
    pub names: Option<Vec<String>>,
    pub days: HashSet<NaiveDate>,
    pub keys: Vec<Uuid>,
    pub ips: Vec<IpAddr>,
    pub stages: Vec<Stage>,
    pub limits: BTreeMap<String, i32>,
    pub grants: Vec<Grant>,
}

/// A profile that can be redacted at run time, so that one compiled filter is judged both ways.
#[derive(Clone, Debug)]
pub struct User {
    pub profile: Profile,
    pub is_redacted: bool,
}

impl<'a> Fact<'a> for User {
    type Kind = <Profile as Fact<'a>>::Kind;

    fn read(&'a self) -> Value<'a, Self::Kind> {
        self.profile.read().redacted_if(self.is_redacted)
    }
}

impl Deref for User {
    type Target = Profile;

    fn deref(&self) -> &Profile {
        &self.profile
    }
}

impl DerefMut for User {
    fn deref_mut(&mut self) -> &mut Profile {
        &mut self.profile
    }
}

const ADULT: Filter<Customer> = filter!(<Customer> age >= 2 or city is null);
pub const OWNED: Filter<Row, User> = filter!(<Row, User> code == User.code or User.admin);

const SHARED: Filter<Share> = filter!(<Share> level > 1 or team.members contains user);
const PUBLIC: Filter<Folder> = filter!(<Folder> public or any labels where (rank > 1));

pub static GENERATED: &[Filter<Row, User>] = include!(concat!(env!("OUT_DIR"), "/filters.rs"));

//! Seeded rows and users. Their values come from short lists, so that they often meet.

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use fastrand::Rng;
use rule_runtime::Dialect;
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::model::{Child, Customer, Folder, Grant, Label, Profile, Row, Share, Size, Stage, Team, User};

/// The rows before this have no extreme numbers.
pub const ORDINARY_ROWS: i64 = 80;
const ROWS: i64 = 200;

#[rustfmt::skip]
const TEXTS: &[&str] = &[
    "", "a", "A", "ab", "a%", "%", "_", "a_b", "axb", "\\", "a\\%", "'", "O'Neil", "\"", "?", "$1", "${env:HOME}", "a ", " a\u{A0}",
    "\n", "é", "É", "e\u{301}", "ß", "SS", "Straße", "ẞ", "ſ", "İ", "ı", "i", "ΟΔΟΣ", "οδος", "ǅ", "日本", "😀a", "\u{10FFFF}", "a3",
];
#[rustfmt::skip]
const DAYS: &[&str] = &[
    "2024-01-28", "2024-01-29", "2024-01-30", "2024-01-31", "2024-02-01", "2024-02-28", "2024-02-29", "2024-03-01", "2024-03-29",
    "2024-03-31", "2024-04-30", "2023-02-28", "2023-12-31", "2025-02-28", "2020-02-29", "1969-12-31", "1900-02-28",
];
const FAR_DAYS: &[&str] = &["0001-01-01", "1582-10-04", "9999-12-31"];
const TIMES: &[&str] =
    &["00:00:00", "00:00:00.000001", "05:30:00", "12:00:00", "12:00:00.500", "23:30:00", "23:59:59.999999"];

/// The servers' sessions are in the zone of Lord Howe Island, whose clocks skip the first and show the second twice.
const AT_CLOCK_CHANGES: &[&str] = &["2024-10-06T02:15:00", "2024-04-07T01:45:00"];

/// The clock of every filter.
pub fn now() -> DateTime<Utc> {
    "2024-02-29T12:00:00Z".parse().unwrap()
}

struct Sampler {
    rng: Rng,
    dialect: Dialect,
    is_extreme: bool,
}

impl Sampler {
    fn one<T: Clone>(&mut self, values: &[T]) -> T {
        values[self.rng.usize(..values.len())].clone()
    }

    fn rarely<T: Clone>(&mut self, usual: &[T], extreme: &[T]) -> T {
        if self.is_extreme && self.rng.bool() { self.one(extreme) } else { self.one(usual) }
    }

    fn maybe<T>(&mut self, value: impl FnOnce(&mut Self) -> T) -> Option<T> {
        (self.rng.u8(..6) > 0).then(|| value(self))
    }

    fn several<T, C: FromIterator<T>>(&mut self, value: impl Fn(&mut Self) -> T) -> C {
        (0..self.one(&[0, 1, 3, 9])).map(|_| value(self)).collect()
    }

    fn small(&mut self) -> i16 {
        self.rarely(&[-13, -3, -1, 0, 1, 1, 2, 3, 12], &[i16::MIN, i16::MAX])
    }

    fn big(&mut self) -> i64 {
        let extremes = [i64::MIN, i64::MIN + 1, i64::MAX - 1, i64::MAX, 1 << 53, (1 << 53) + 1, 1 << 32, -(1 << 62)];
        self.rarely(&[-7, -1, 0, 1, 2, 3, 6, 15, 1500], &extremes)
    }

    fn price(&mut self) -> Decimal {
        Decimal::new(self.rarely(&[-250, -1, 0, 33, 50, 100, 125, 250, 1999], &[999_999_999_999, -999_999_999_999]), 2)
    }

    fn ratio(&mut self) -> f64 {
        let usual = [-2.5, -0.5, -0.0, 0.0, 0.1 + 0.2, 0.3, 0.49999999999999994, 0.5, 1.0, 1.0 / 3.0, 2.5, 3.5];
        let nan = if self.dialect == Dialect::Sqlite { 1e-30 } else { f64::NAN };
        self.rarely(&usual, &[2_f64.powi(53), 2_f64.powi(63), -(2_f64.powi(63)), 1e30, nan])
    }

    fn edge(&mut self) -> f64 {
        let ratio = self.ratio();
        self.one(&[f64::NEG_INFINITY, f64::MIN, 5e-324, f64::MAX, f64::INFINITY, ratio, ratio, ratio])
    }

    fn text(&mut self) -> String {
        self.one(TEXTS).into()
    }

    fn day(&mut self) -> NaiveDate {
        self.rarely(DAYS, FAR_DAYS).parse().unwrap()
    }

    fn time(&mut self) -> NaiveTime {
        self.one(TIMES).parse().unwrap()
    }

    fn local(&mut self) -> NaiveDateTime {
        let usual = self.day().and_time(self.time());
        if self.rng.u8(..12) == 0 { self.one(AT_CLOCK_CHANGES).parse().unwrap() } else { usual }
    }

    fn stage(&mut self) -> Stage {
        self.one(&[Stage::Draft, Stage::InReview, Stage::Published])
    }

    fn key(&mut self) -> Uuid {
        Uuid::from_u128(self.one(&[0, 0xABCD << 90, u128::MAX]))
    }

    fn ip(&mut self) -> std::net::IpAddr {
        self.one(&["10.1.2.3", "10.255.0.1", "9.0.0.1", "::1", "::ffff:10.1.2.3", "::ffff:9.0.0.1", "::ffff:1"])
            .parse()
            .unwrap()
    }

    fn row(&mut self, id: i64, teams: &[Team]) -> Row {
        self.is_extreme = id >= ORDINARY_ROWS;
        Row {
            id,
            small: self.maybe(Self::small),
            qty: self.maybe(|own| own.rarely(&[-5, -1, 0, 1, 2, 3, 5, 90], &[i32::MIN, i32::MAX])),
            count: self.rarely(&[0, 1, 2, 7], &[u32::MAX]),
            big: self.maybe(Self::big),
            other: self.big(),
            price: self.maybe(Self::price),
            ratio: self.maybe(Self::ratio),
            share: self.maybe(|own| own.ratio() as f32),
            edge: self.maybe(Self::edge),
            name: self.maybe(Self::text),
            code: self.text(),
            flag: self.maybe(|own| own.rng.bool()),
            open: self.rng.bool(),
            due: self.maybe(Self::day),
            start: self.day(),
            seen: self.maybe(|own| own.local().and_utc()),
            sent: self.local().and_utc(),
            made: self.maybe(Self::local),
            opens: self.maybe(Self::time),
            wait: self
                .maybe(|own| TimeDelta::microseconds(own.one(&[-1, 0, 1_500_000, 5_400_000_000, 90_000_000_000]))),
            stage: self.maybe(Self::stage),
            plan: self.stage(),
            key: self.maybe(Self::key),
            ip: self.maybe(Self::ip),
            customer: self.maybe(|own| Customer { id, age: own.maybe(Self::small), city: own.maybe(Self::text) }),
            size: Size::default(),
            words: self.few(Self::common_text),
            path: self.maybe(|own| own.few(|own| own.maybe(Self::big))),
            shares: self.few(|own| own.share(teams)),
            tags: self.few(|own| own.maybe(Self::common_text)),
            readers: Default::default(),
            folder: None,
            children: Vec::new(),
        }
    }

    fn few<T>(&mut self, value: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.one(&[0, 1, 1, 2, 4])).map(|_| value(self)).collect()
    }

    fn common_text(&mut self) -> String {
        self.one(&["a", "a", "A", "ab", "%", "", "É", "'"]).into()
    }

    fn share(&mut self, teams: &[Team]) -> Share {
        // The sum of these floats is the same in any order.
        let ratios = [0.5, -2.5, 1.0, if self.dialect == Dialect::Sqlite { 0.0 } else { f64::NAN }];
        Share {
            user: self.small().into(),
            level: self.maybe(Self::small),
            price: self.maybe(Self::price),
            ratio: self.maybe(|own| own.one(&ratios)),
            due: self.maybe(Self::day),
            seen: self.maybe(|own| own.local().and_utc()),
            stage: self.maybe(Self::stage),
            marks: self.maybe(|own| own.few(Self::big)),
            team: self.maybe(|own| own.one(teams)),
        }
    }

    fn team(&mut self, id: i64) -> Team {
        Team { id, name: self.maybe(Self::common_text), members: self.few(|own| own.maybe(|own| own.small().into())) }
    }

    /// Each is inside the one before. There are none for the other values of `qty`.
    fn folders(&mut self) -> Vec<Folder> {
        let mut folders = Vec::<Folder>::new();
        for id in [5, 0, 1, 2, 3, 90] {
            folders.push(Folder {
                id,
                owner: self.maybe(|own| own.small().into()),
                name: self.maybe(Self::common_text),
                public: self.one(&[None, Some(false), Some(true)]),
                parent: folders.last().filter(|_| id != 3).cloned().map(Box::new),
                labels: self.few(|own| Label { name: own.common_text(), rank: own.small().into() }),
            });
        }
        folders
    }

    fn user(&mut self, place: usize) -> User {
        self.is_extreme = place % 3 == 2;
        let nanos = TimeDelta::nanoseconds(self.one(&[0, 0, 1]));
        let profile = Profile {
            admin: self.rng.u8(..4) == 0,
            maybe: self.one(&[None, Some(false), Some(true)]),
            small: self.maybe(Self::small),
            big: self.big(),
            price: self.maybe(Self::price),
            ratio: self.maybe(Self::ratio),
            edge: self.edge(),
            name: self.maybe(Self::text),
            code: self.text(),
            day: self.maybe(Self::day),
            at: self.local().and_utc() + nanos,
            clock: self.maybe(|own| own.time() + nanos),
            stage: self.maybe(Self::stage),
            key: self.key(),
            ip: self.ip(),
            numbers: self.several(|own| own.maybe(Self::big)),
            names: self.maybe(|own| own.several(Self::text)),
            days: self.several(Self::day),
            keys: self.several(Self::key),
            ips: self.several(Self::ip),
            stages: self.several(Self::stage),
            limits: (0..self.one(&[0, 4, 12])).map(|_| (self.text(), self.small().into())).collect(),
            grants: self.several(|own| Grant { code: own.text(), level: own.maybe(Self::small) }),
        };
        User { profile, is_redacted: false }
    }
}

/// The same for every dialect, but that SQLite has no NaN.
pub fn rows(dialect: Dialect) -> Vec<Row> {
    let mut sampler = Sampler { rng: Rng::with_seed(1), dialect, is_extreme: false };
    let (teams, folders) = (Vec::from_iter((0..8).map(|id| sampler.team(id))), sampler.folders());
    let rows = Vec::from_iter((0..ROWS).map(|id| sampler.row(id, &teams)));
    let is_at = |row: &Row, id: i64| row.qty.map(i64::from) == Some(id);
    let related = |row: &Row| Row {
        size: Size { width: row.count, height: row.small },
        readers: row.shares.iter().map(|share| share.user).collect(),
        folder: folders.iter().find(|folder| is_at(row, folder.id)).cloned(),
        children: rows.iter().filter(|other| is_at(other, row.id)).map(|other| Child { small: other.small }).collect(),
        ..row.clone()
    };
    rows.iter().map(related).collect()
}

pub fn users(dialect: Dialect, seed: usize, count: usize) -> Vec<User> {
    let mut sampler = Sampler { rng: Rng::with_seed(seed as u64), dialect, is_extreme: false };
    (0..count).map(|place| sampler.user(seed + place)).collect()
}

//! Holds the values that an engine computes to those of `eval`.

use std::net::IpAddr;

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rule_runtime::{Computed, Error, Facts, Filter, Sql, decision, filter, formula};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::cells::{Cell, Given};
use crate::judge::{Engine, Tally, Values};
use crate::model::{Folder, OWNED, Row, Share, Stage, User};
use crate::samples;

#[derive(Debug)]
pub struct Offer {
    cents: u32,
    share: Option<f64>,
    label: String,
    stage: Stage,
    day: Option<NaiveDate>,
}

/// An engine with its rows, and the user for whom values are computed.
pub struct Trial<'t, E> {
    engine: &'t mut E,
    rows: Vec<Row>,
    user: User,
    tally: Tally,
}

impl<'t, E: Engine> Trial<'t, E> {
    fn new(engine: &'t mut E) -> Self {
        let user = samples::users(E::DIALECT, 0, 1).remove(0);
        Self { engine, rows: samples::rows(E::DIALECT), user, tally: Tally::default() }
    }

    /// Judges `sql`, which is to give what `part` takes from each result of `computed`.
    fn judge_part<T, V: Given>(
        &mut self,
        computed: &Computed<T, Row, User>,
        sql: Result<Sql, Error>,
        part: fn(T) -> V,
    ) {
        let answer = |row| computed.eval(row, &self.user).map(|result| part(result).into_cell());
        let answers = Vec::from_iter(self.rows.iter().map(answer));
        let run = |sql: &Sql, values: Values, end| self.engine.compute(sql, (values, V::Cell::IS_INSTANT), end);
        self.tally.judge_sql::<E, _>((computed, sql), (&self.user, &self.rows, &answers), run);
    }

    fn judge<T: Given>(&mut self, computed: &Computed<T, Row, User>) {
        let computed = computed.at(samples::now());
        self.judge_part(&computed, computed.sql(E::DIALECT, &self.user), |whole| whole);
    }

    fn judge_offers(&mut self, table: &Computed<Option<Offer>, Row, User>) {
        let [cents, share, label, stage, day] =
            ["cents", "share", "label", "stage", "day"].map(|name| table.field(name).sql(E::DIALECT, &self.user));
        self.judge_part(table, cents, |offer| Some(offer?.cents));
        self.judge_part(table, share, |offer| offer?.share);
        self.judge_part(table, label, |offer| Some(offer?.label));
        self.judge_part(table, stage, |offer| Some(offer?.stage));
        self.judge_part(table, day, |offer| offer?.day);
    }
}

fn generated_formulas<E: Engine>() -> &'static [fn(&mut Trial<'_, E>)] {
    include!(concat!(env!("OUT_DIR"), "/formulas.rs"))
}

static TABLES: &[Computed<Option<Offer>, Row, User>] = include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// Judges every generated formula and table for so many users, of whom half are redacted.
pub fn generated<E: Engine>(engine: &mut E, users: usize) {
    let (mut trial, formulas) = (Trial::new(engine), generated_formulas());
    for seed in 0..formulas.len() + TABLES.len() {
        for (place, user) in samples::users(E::DIALECT, seed, users).into_iter().enumerate() {
            trial.user = User { is_redacted: (seed + place) % 2 == 1, ..user };
            match formulas.get(seed) {
                Some(judge) => judge(&mut trial),
                None => trial.judge_offers(&TABLES[seed - formulas.len()]),
            }
        }
    }
    let Tally { written, overflows, rows, refusals, .. } = &trial.tally;
    println!(
        "{}: {} formulas, {} tables, {:?}",
        E::DIALECT,
        formulas.len(),
        TABLES.len(),
        (written, overflows, rows, refusals)
    );
    trial.tally.assert_telling();
}

#[derive(Clone, Facts)]
struct Cents(i64);

#[derive(Clone, Facts)]
struct Rate {
    base: Cents,
    extra: Option<u8>,
}

const TARIFF: Computed<Option<i32>, Row, User> =
    decision!(#[sql] #[unique] <Row, User> -> Option<i32>, include "$OUT_DIR/tariff.md");

const SCORE: Computed<i64, Row, User> =
    formula!(#[sql] <Row, User> -> i64, small * 10 + count(shares) + (User.small ?? 0));

const RATE: Computed<Rate, Row, User> = decision! { #[sql] #[covers(count < 2)] <Row, User> -> Rate,
    when count == 0 then Rate { base: 100, extra: small };
    when count == 1 then if flag then Rate { base: qty * 2, extra: null } else Rate { base: 7, extra: 1 };
};

const LEVEL: Computed<Option<Stage>, Share> =
    formula!(#[sql] <Share> -> Option<Stage>, if level > 1 then "done" else "draft");
const DEPTH: Computed<u8, Folder> = formula!(#[sql] <Folder> -> u8, (if parent exists then 1 else 0) + count(labels));
const LIMIT: u8 = 3;

/// Missing values leave these open, unless the rows that are unknown agree with the one that holds.
const BAND: Computed<u8, Row, User> = decision! { #[sql] <Row, User> -> u8,
    when small > 2 then 1;
    when flag then 2;
    when qty > 2 then 1;
    when big > 2 then 3;
    when ratio > 0 then 2;
    when open then 4;
    otherwise 3;
};
const ONLY: Computed<u8, Row, User> = decision! { #[sql] #[unique] <Row, User> -> u8,
    when small > 2 then 1;
    when small < 0 and flag then 2;
    when qty > small and small == 1 then 3;
    otherwise 2;
};
const FEE: Computed<i64, Row, User> = formula!(#[sql] <Row, User> -> i64, (if open then {BAND} else {ONLY} ?? 0) + big);
const KIND: Computed<Stage, Row, User> =
    formula!(#[sql] <Row, User> -> Stage, if {ONLY} > qty then Stage::Draft else plan);

/// Results of the types that nothing generates, and computed values inside each other and inside filters.
pub fn written<E: Engine>(engine: &mut E) {
    let mut trial = Trial::new(engine);
    trial.judge(&TARIFF);
    trial.judge(&FEE);
    trial.judge(&KIND);
    trial.judge(&formula!(#[sql] <Row, User> -> IpAddr, ip ?? User.ip));
    trial.judge(&formula!(#[sql] <Row, User> -> Option<Uuid>, if open then key else User.key));
    trial.judge(&formula!(#[sql] <Row, User> -> i64, 5));
    trial.judge(&formula!(#[sql] <Row, User> -> f64, avg(shares.user) * 2));
    trial.judge(&formula!(#[sql] <Row, User> -> i64, round(qty * 15 percent) + {SCORE} * {LIMIT}));
    trial.judge(&formula!(#[sql] <Row, User> -> Option<i64>, {RATE}.base.0 + ({RATE}.extra ?? 0)));
    trial.judge(&formula!(#[sql] <Row, User> -> Option<u8>, {DEPTH}(folder)));
    trial.judge(&formula!(#[sql] <Row, User> -> u8, if {OWNED} then 1 else 0));
    trial.judge(&decision! { #[sql] #[unique] <Row, User> -> String,
        when small > qty then "small";
        when qty > count then "qty";
        when 6 / count == 3 then code;
        otherwise "none";
    });
    trial.judge(&decision! { #[sql] <Row, User> -> u8,
        | {SCORE} | open | -> |
        | < 0     | -    | 1  |
        | >= 0    | true | 2  |
        | >= 0    | -    | 3  |
    });
    let (base, extra) = ["base", "extra"].map(|name| RATE.field(name).sql(E::DIALECT, &trial.user)).into();
    trial.judge_part(&RATE, base, |rate| rate.base.0);
    trial.judge_part(&RATE, extra, |rate| rate.extra);
    let filters: [Filter<Row, User>; 10] = [
        filter!(<Row, User> {BAND} is null or {BAND} == count),
        filter!(<Row, User> not {ONLY} == 1),
        filter!(<Row, User> {FEE} > 3 or count > 0),
        filter!(<Row, User> {KIND} is null or open),
        filter!(<Row, User> {SCORE} > {LIMIT} or open),
        filter!(<Row, User> not ({RATE}.base.0 > 50 and open)),
        filter!(<Row, User> {RATE} is null or {RATE}.extra == count),
        filter!(<Row, User> any share in shares where ({LEVEL}(share) == plan) or ({LIMIT} > 3 and open)),
        filter!(<Row, User> ({TARIFF} ?? 0) > 1501),
        filter! { <Row, User>
            twice := {SCORE} * 2.
            strong := shares where (level > 0).
            A **Row** is good if @twice in [0, 2, 22] or any share in @strong where (share.user > 0) or sum(@strong.level) > 12.
        },
    ];
    let Trial { engine, rows, user, mut tally } = trial;
    filters.iter().for_each(|filter| tally.judge(engine, filter, &user, &rows));
    tally.assert_faultless();
    assert_eq!((tally.written, tally.overflows), (25, 0), "{tally:?}");
}

//! Checks and decision tables. Their answers are more than yes or no, so each is compared in full before it is timed.

use std::hint::black_box;
use std::rc::Rc;

use generate::tariff::{FEW_ROWS, MANY_ROWS, SHAPES};
use workloads::{formats, large_tables, postage, quote, sign_up};

use crate::contender::{Call, Contender, Role};
use crate::report::{CHECKS, EACH_ITEM, EMAIL, SCORE_CARD, TABLE, URL, large_table_name};
use crate::workload::{Size, Workload};

/// Keeps the compiler from working out less than the whole value.
#[inline(always)]
fn used<T>(value: T) -> bool {
    black_box(value);
    true
}

fn require(holds: bool, what: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{what} gives another answer than expected")) }
}

fn workload(name: String, contenders: impl IntoIterator<Item = Contender>) -> Workload {
    Workload { name, size: Size::Large, contenders: contenders.into_iter().collect(), for_peers: None }
}

/// The workload of one format: its checks, which are named as it is, its type and its valid records.
macro_rules! format_test {
    ($name:ident, $record:ident, $records:ident) => {{
        let (records, faulty): (Rc<[_]>, _) =
            (formats::$records().into(), formats::FAULTY.map(|text| formats::$record { text: text.into() }));
        let agrees =
            |passes: &dyn Fn(&formats::$record) -> bool| records.iter().all(passes) && !faulty.iter().any(passes);
        let ours = |record: &formats::$record| formats::$name.validate(record).is_ok();
        require(agrees(&ours), $name)?;
        let contenders = Contender::both_calls(Role::Rule, &records, ours).into_iter();
        #[cfg(feature = "peers")]
        let contenders = {
            require(agrees(&formats::passes_garde), crate::report::GARDE)?;
            contenders.chain([Contender::new(Role::Peer(crate::report::GARDE), &records, formats::passes_garde)])
        };
        workload($name.into(), contenders)
    }};
}

/// The workload of a formula over a quote, and its twin.
macro_rules! composed {
    ($name:ident, $formula:ident, $by_hand:ident) => {{
        let records: Rc<[_]> = quote::records().into();
        require(records.iter().all(|record| quote::$formula.eval(record) == Ok(quote::$by_hand(record))), $name)?;
        let ours = Contender::both_calls(Role::Rule, &records, |record| quote::$formula.eval(record).is_ok_and(used));
        let by_hand = Contender::both_calls(Role::ByHand, &records, |record| used(quote::$by_hand(record)));
        workload($name.into(), ours.into_iter().chain(by_hand))
    }};
}

pub fn all() -> Result<Vec<Workload>, String> {
    let mut workloads = vec![checks()?, format_test!(EMAIL, Email, emails), format_test!(URL, Url, urls), table()?];
    workloads.extend([composed!(EACH_ITEM, BASE, base_by_hand), composed!(SCORE_CARD, SCORE, score_by_hand)]);
    for (shape, tables) in SHAPES.into_iter().zip(&large_tables::TABLES) {
        for (count, table) in [FEW_ROWS, MANY_ROWS].into_iter().zip(tables) {
            let (name, (parcels, prices)): (_, (Vec<_>, Vec<_>)) =
                (large_table_name(shape, count), large_tables::records(&shape.rows(count)).into_iter().unzip());
            require(parcels.iter().map(|parcel| table.eval(parcel).ok().map(|rate| rate.cents)).eq(prices), &name)?;
            let contender =
                Contender::new(Role::Rule(Call::Outlined), &parcels.into(), |parcel| used(table.eval(parcel).ok()));
            workloads.push(workload(name, [contender]));
        }
    }
    Ok(workloads)
}

fn checks() -> Result<Workload, String> {
    let records: Rc<[_]> = sign_up::records().into();
    for form in sign_up::faulty_records().iter().chain(&*records) {
        let (report, expected) = (sign_up::CHECKS.check(form), sign_up::by_hand(form));
        let failures = report.failures().iter().map(|failure| (failure.name(), failure.message()));
        require(failures.eq(expected.iter().map(|(name, message)| (*name, message.as_str()))), CHECKS)?;
        #[cfg(feature = "peers")]
        {
            let mut names: Vec<_> = expected.iter().map(|(name, _)| *name).collect();
            names.sort();
            require(sign_up::failed_by_peers(form).iter().all(|failed| *failed == names), "garde or validator")?;
        }
    }
    let ours = Contender::both_calls(Role::Rule, &records, |form| sign_up::CHECKS.validate(form).is_ok());
    let by_hand = Contender::both_calls(Role::ByHand, &records, |form| sign_up::by_hand(form).is_empty());
    let contenders = ours.into_iter().chain(by_hand);
    #[cfg(feature = "peers")]
    let contenders = contenders.chain([
        Contender::new(Role::Peer(crate::report::GARDE), &records, sign_up::passes_garde),
        Contender::new(Role::Peer(crate::report::VALIDATOR), &records, sign_up::passes_validator),
    ]);
    Ok(workload(CHECKS.into(), contenders))
}

fn table() -> Result<Workload, String> {
    let records: Rc<[_]> = postage::records().into();
    require(records.iter().all(|parcel| postage::TABLE.eval(parcel) == Ok(postage::by_hand(parcel))), TABLE)?;
    let ours = Contender::both_calls(Role::Rule, &records, |parcel| postage::TABLE.eval(parcel).is_ok_and(used));
    let by_hand = Contender::both_calls(Role::ByHand, &records, |parcel| used(postage::by_hand(parcel)));
    let contenders = ours.into_iter().chain(by_hand);
    #[cfg(feature = "peers")]
    let contenders = contenders.chain([crate::peers::zen_engine::contender(&records)?]);
    Ok(workload(TABLE.into(), contenders))
}

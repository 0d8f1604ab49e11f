//! The tables. A dash stands for a contender that did not run.

use generate::large_or::{LARGER, SMALLER};
use generate::markdown::print_table;
use generate::tariff::{FEW_ROWS, MANY_ROWS, SHAPES, Shape};

use crate::contender::Call::{Inlined, Outlined};
use crate::contender::Role;
use crate::suite::{MEMBERSHIP, large_or_name};
use crate::workload::{Size, Workload};

pub const DATALOGIC: &str = "datalogic-rs";
pub const CEL: &str = "cel";
pub const ZEN: &str = "zen-expression";

pub const EMAIL: &str = "valid email";
pub const URL: &str = "valid url";
pub const EACH_ITEM: &str = "table for each item";
pub const SCORE_CARD: &str = "sum of a score card";
pub const GARDE: &str = "garde";
pub const VALIDATOR: &str = "validator";
pub const ZEN_ENGINE: &str = "zen-engine";

pub const CHECKS: &str = "ten checks";
pub const TABLE: &str = "table of ten rows";

pub fn large_table_name(shape: Shape, rows: usize) -> String {
    format!("table, {}, {rows} rows", shape.name())
}

pub fn print_decisions(workloads: &[Workload]) {
    let named = |name: &str| workloads.iter().find(|workload| workload.name == name);
    let (rule, by_hand) = (Role::Rule, Role::ByHand);
    let natives = [rule(Inlined), by_hand(Inlined), rule(Outlined), by_hand(Outlined)];
    let small = |workload: &Workload| {
        let [a, b, c, d] = natives.map(|role| workload.time(role));
        let [e, f, g] = [GARDE, VALIDATOR, ZEN_ENGINE].map(|peer| workload.time(Role::Peer(peer)));
        row(&workload.name, [a, b, c, d, e, f, g])
    };
    let rows: Vec<_> =
        [CHECKS, EMAIL, URL, TABLE, EACH_ITEM, SCORE_CARD].into_iter().filter_map(named).map(small).collect();
    if !rows.is_empty() {
        let header =
            ["Workload", "ours", "by hand", "ours, not inlined", "by hand, not inlined", GARDE, VALIDATOR, ZEN_ENGINE];
        print_table("Checks and tables, nanoseconds per evaluation", &header, &rows);
    }
    let large = |shape: Shape| {
        let [few, many] = [FEW_ROWS, MANY_ROWS].map(|rows| named(&large_table_name(shape, rows))?.time(rule(Outlined)));
        few.or(many).map(|_| row(shape.name(), [few, many, ratio(many, few)]))
    };
    let rows: Vec<_> = SHAPES.into_iter().filter_map(large).collect();
    if !rows.is_empty() {
        print_table(
            "Large tables",
            &["Shape", &format!("{FEW_ROWS} rows, ns"), &format!("{MANY_ROWS} rows, ns"), "growth"],
            &rows,
        );
    }
}

pub fn print(workloads: &[Workload]) {
    let named = |name: &str| workloads.iter().find(|workload| workload.name == name);
    print_times(workloads);
    print_small_ratios(workloads);
    if let Some(membership) = named(MEMBERSHIP) {
        print_membership(membership);
    }
    if let (Some(smaller), Some(larger)) = (named(&large_or_name(SMALLER)), named(&large_or_name(LARGER))) {
        print_growth(smaller, larger);
    }
    print_tracing(workloads);
}

fn print_times(workloads: &[Workload]) {
    let columns = [
        ("`rule!`", Role::Rule(Inlined)),
        ("by hand", Role::ByHand(Inlined)),
        ("`rule!`, not inlined", Role::Rule(Outlined)),
        ("by hand, not inlined", Role::ByHand(Outlined)),
        (DATALOGIC, Role::Peer(DATALOGIC)),
        (CEL, Role::Peer(CEL)),
        (ZEN, Role::Peer(ZEN)),
    ];
    let header: Vec<_> = ["Workload"].into_iter().chain(columns.map(|(title, _)| title)).collect();
    let rows: Vec<_> =
        workloads.iter().map(|workload| row(&workload.name, columns.map(|(_, role)| workload.time(role)))).collect();
    print_table("Nanoseconds per evaluation", &header, &rows);
}

fn print_small_ratios(workloads: &[Workload]) {
    let rows: Vec<_> = workloads
        .iter()
        .filter(|workload| workload.size == Size::Small)
        .map(|workload| {
            let rule = |call| workload.time(Role::Rule(call));
            let to_hand = |call| ratio(rule(call), workload.time(Role::ByHand(call)));
            let best_peer = workload.best(|role| matches!(role, Role::Peer(_)));
            row(&workload.name, [to_hand(Inlined), to_hand(Outlined), ratio(best_peer, rule(Inlined))])
        })
        .collect();
    let header = ["Workload", "`rule!` ÷ by hand", "the same, not inlined", "best peer ÷ `rule!`"];
    print_table("Small rules", &header, &rows);
}

fn print_membership(workload: &Workload) {
    let rule = workload.time(Role::Rule(Inlined));
    let rows: Vec<_> = workload
        .contenders
        .iter()
        .filter_map(|contender| {
            let method = match contender.role {
                Role::Rule(Inlined) => "`rule!`",
                Role::ByHand(Inlined) => "`matches!` on bytes",
                Role::Alternative(method) => method,
                _ => return None,
            };
            Some(row(method, [contender.nanoseconds, ratio(rule, contender.nanoseconds)]))
        })
        .collect();
    print_table("Membership", &["Method", "ns", "`rule!` ÷ method"], &rows);
}

fn print_growth(smaller: &Workload, larger: &Workload) {
    let contenders = [("`rule!`", Role::Rule(Inlined)), ("by hand", Role::ByHand(Inlined))];
    let rows = contenders.map(|(name, role)| {
        let (before, after) = (smaller.time(role), larger.time(role));
        row(name, [before, after, ratio(after, before)])
    });
    let header = ["Contender", &format!("{}, ns", smaller.name), &format!("{}, ns", larger.name), "growth"];
    print_table("Ten times the branches", &header, &rows);
}

fn print_tracing(workloads: &[Workload]) {
    let rows: Vec<_> = workloads
        .iter()
        .filter(|workload| workload.for_peers.is_some())
        .map(|workload| {
            let (explain, peer) = (workload.time(Role::Explain), workload.time(Role::PeerTrace));
            row(&workload.name, [explain, peer, ratio(explain, peer)])
        })
        .collect();
    let header = ["Workload", "`explain`, ns", "datalogic-rs trace, ns", "ratio"];
    print_table("Tracing", &header, &rows);
}

fn ratio(numerator: Option<f64>, denominator: Option<f64>) -> Option<f64> {
    Some(numerator? / denominator?)
}

fn row<const N: usize>(label: &str, figures: [Option<f64>; N]) -> Vec<String> {
    let cells = figures.map(|figure| match figure {
        None => "–".to_owned(),
        Some(figure @ ..10.0) => format!("{figure:.2}"),
        Some(figure @ ..100.0) => format!("{figure:.1}"),
        Some(figure) => format!("{figure:.0}"),
    });
    [label.to_owned()].into_iter().chain(cells).collect()
}

//! The list of workloads, each with its native contenders.

use std::hint::black_box;
use std::rc::Rc;

use generate::large_or::{LARGER, SMALLER};
use workloads::portable::ToDocument;
use workloads::{
    address_range, dates, eligibility, enum_data, integers, item_sum, jiff_dates, large_or, list_filter, membership,
    money, optional, own_function, quotient,
};

use crate::contender::{Contender, Role};
use crate::workload::{Size, Workload};

/// A macro, so that each closure names its `const` rule directly, as a user's code would.
macro_rules! native {
    ($name:expr, $size:expr, $module:path $(, $label:literal => $alternative:ident)*) => {{
        use $module as module;
        let records: Rc<[_]> = module::records().into();
        let mut contenders = Vec::new();
        contenders.extend(Contender::both_calls(Role::Rule, &records, |record| {
            module::RULE.eval(record).ok().answer()
        }));
        contenders.extend(Contender::both_calls(Role::ByHand, &records, |record| {
            module::by_hand(record).answer()
        }));
        $(contenders.push(Contender::new(Role::Alternative($label), &records, module::$alternative));)*
        contenders.push(Contender::new(Role::Explain, &records, |record| {
            matches!(black_box(module::RULE.explain(record)).result(), Ok(Some(true)))
        }));
        Workload { name: $name.into(), size: $size, contenders, for_peers: None }
    }};
}

/// The same, for a rule that the peers run too.
macro_rules! workload {
    ($name:expr, $size:expr, $module:path $(, $label:literal => $alternative:ident)*) => {{
        use $module as portable;
        Workload {
            for_peers: Some(|| {
                let documents = portable::records().iter().map(ToDocument::to_document).collect();
                (portable::translations(), documents)
            }),
            ..native!($name, $size, $module $(, $label => $alternative)*)
        }
    }};
}

pub const MEMBERSHIP: &str = "membership in 500 strings";

pub fn large_or_name(branch_count: usize) -> String {
    format!("or of {branch_count} branches")
}

pub fn all() -> Vec<Workload> {
    vec![
        workload!("integer arithmetic", Size::Small, integers),
        workload!("quotient", Size::Small, quotient),
        workload!("decimal money", Size::Small, money),
        workload!("eligibility", Size::Small, eligibility),
        workload!("optional fields", Size::Small, optional),
        workload!("dates", Size::Small, dates),
        workload!("list filter", Size::Small, list_filter),
        native!("per-item sum", Size::Small, item_sum),
        native!("enum data", Size::Small, enum_data),
        native!("own function", Size::Small, own_function),
        native!("jiff dates", Size::Small, jiff_dates),
        native!("address range", Size::Small, address_range),
        workload!(
            MEMBERSHIP, Size::Large, membership,
            "`contains`" => by_contains,
            "`matches!` on `&str`" => by_matching_text,
            "binary search" => by_binary_search,
            "phf" => by_perfect_hash
        ),
        workload!(large_or_name(SMALLER), Size::Large, large_or::smaller),
        workload!(large_or_name(LARGER), Size::Large, large_or::larger),
    ]
}

/// Lets fallible and infallible code share a loop. No record fails, but the check is still paid for.
trait Answer {
    fn answer(self) -> bool;
}

impl Answer for bool {
    #[inline]
    fn answer(self) -> bool {
        self
    }
}

impl Answer for Option<bool> {
    #[inline]
    fn answer(self) -> bool {
        self.expect("every record evaluates without an error")
    }
}

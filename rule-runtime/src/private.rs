//! What the macros expand to. It changes without notice, in step with `rule-compiler`.

pub use chrono::Weekday;
pub use rule_core::grid::Key;
pub use rule_core::language::KindId;
pub use rule_core::proof;
pub use rule_core::typecheck::{
    InJson, Layout, Member, NewtypeName, Settled, Shape, Shaped, Warning, Wrapping, check, report, settle, shape,
    subject, subject_shape,
};
pub use std::marker::PhantomData;
pub use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, str, u64, usize};
pub use std::result::Result::Err;
pub use std::vec::Vec;

#[cfg(feature = "tz")]
pub use chrono_tz::Tz;
#[cfg(feature = "uuid")]
pub use uuid::Uuid;

pub use crate::decision::NoDecision;
pub use crate::editor::{NoResult, browse};
pub use crate::engine::{Attempt, Cx, Infallible, NO_ARGUMENT, Nobody, NodeId, Selection, UNIT_ARGUMENT};
pub use crate::fact::__derive::*;
pub use crate::fact::kind::*;
pub use crate::fact::{Fact, Kind, Value};
pub use crate::handle::TypeCheck;
#[cfg(feature = "regex")]
pub use crate::interop::regex::{Matching, Pattern};
#[cfg(feature = "semver")]
pub use crate::interop::semver::Release;
pub use crate::kinds::address::Network;
pub use crate::kinds::anonymous::Anonymous;
pub use crate::kinds::band::Band;
pub use crate::kinds::collation::{Collator, Composed, Parts};
pub use crate::kinds::keyed::KeyStep;
pub use crate::kinds::list::{ParsedList, Words};
pub use crate::kinds::opaque::{AnyField, AnyOption, Tested};
pub use crate::kinds::projection::{NoProjection, Projection};
pub use crate::kinds::record::{Within, record_value};
pub use crate::kinds::time::literal;
pub use crate::kinds::unwrap::{FirstField, NoFirstField};
pub use crate::kinds::variant::{data_value, variant_of};
pub use crate::lookup::{Column, Grid, HashTable, Literals, Texts, Written};
pub use crate::operators;
pub use crate::ops::{
    Beside, Bit, Bits, Holds, InBraces, Literal, Midnight, Name, NoProgram, NoSummands, NotApplicable, Nothing,
    OtherSubject, Parsed, Private, Slot, Summands, Unnamed, Unwrapped, Variant, WholeSubject, Word,
};

/// The tree of a filter or a computed value.
#[cfg(feature = "sql")]
pub mod sql {
    pub use rule_core::language::{Function, Operator, Relation};

    pub use crate::sql::braces::{Constant, NotOverRow, Spliced};
    pub use crate::sql::terms::{
        Builder, Column, Connective, Hits, NotSent, Operation, Part, Sent, StoredEnum, StoredForm, Table, Term, Test,
        Wanted, type_of,
    };
}

/// The language's functions.
pub mod functions {
    pub use crate::functions::*;
}

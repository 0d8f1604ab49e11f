//! A filter or a computed value for one set of known subjects: a tree whose leaves are columns and values.

mod builder;
mod capture;
mod column;
mod known;
mod result;
mod sql_type;
mod table;
mod term;

pub(super) use builder::SHOWS_LENGTH;
pub use builder::{Builder, NotSent, OverRow, Sent, Tree};
pub use capture::Capture;
pub(super) use column::Step;
pub use column::{Column, HasColumns, HasStoredForm, InColumn, Storable, Wanted, type_of};
pub(super) use known::{Known, Redacted};
pub(super) use sql_type::{EnumType, SqlType, Zoning};
pub use sql_type::{StoredEnum, StoredForm};
pub use table::{Part, Table};
pub use term::{Connective, Hits, Operation, Term, Test};
pub(super) use term::{Decision, Each, TermKind};

//! Kinds as run-time data, since a tree of terms has no type parameters.

use rule_core::proof::{self, Types};
use rule_core::typecheck::Layout;

use crate::fact::Variants;

/// A kind, with what its Rust type adds, such as the range of an integer.
#[derive(Clone, Copy)]
pub enum SqlType {
    /// With the least and the greatest value.
    Integer(i128, i128),
    Decimal,
    Float {
        is_single: bool,
    },
    Text,
    Boolean,
    Date,
    LocalDateTime,
    Instant(Zoning),
    TimeOfDay,
    /// Days and exact time.
    Duration,
    /// A duration that may have months.
    Period,
    Variant(EnumType),
    Address,
    Id,
    Record,
    /// Anything else. It can only be tested for null.
    Other,
}

/// The time zone in which days and months are added to an instant.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Zoning {
    Utc,
    /// Some fixed offset, so a day has 24 hours.
    Offset,
    /// Some zone whose offset may change.
    Rules,
}

/// The variants of an enum.
#[derive(Clone, Copy)]
pub struct EnumType {
    layout: &'static Layout,
    /// Empty, unless these are the variants of a column.
    pub(crate) form: StoredForm,
    pub(crate) count: usize,
}

/// What a column holds for each variant of an enum, in the order of their declaration.
#[derive(Clone, Copy)]
pub enum StoredForm {
    /// Text, or the labels of one of PostgreSQL's enums.
    Texts(&'static [&'static str]),
    /// The discriminants.
    Numbers(&'static [i128]),
}

/// An enum whose attributes say how a database stores it.
pub trait StoredEnum {
    /// What the attributes say.
    const FORM: StoredForm;
}

impl SqlType {
    /// Whether this is a date, a time or a duration.
    pub(crate) fn is_time(self) -> bool {
        self.is_duration() || matches!(self, Self::Date | Self::LocalDateTime | Self::Instant(_) | Self::TimeOfDay)
    }

    /// Whether it is a time, as opposed to a date or a duration.
    pub(crate) fn has_clock(self) -> bool {
        matches!(self, Self::LocalDateTime | Self::Instant(_) | Self::TimeOfDay)
    }

    pub(crate) fn is_duration(self) -> bool {
        matches!(self, Self::Duration | Self::Period)
    }

    pub(super) fn integer(types: Types) -> Self {
        let shapes = [8, 16, 32, 64, 128].into_iter().flat_map(|bits| [(bits, false), (bits, true)]);
        let is_among_types = |(bits, is_signed): &(u32, bool)| {
            types & (proof::integer(*bits, *is_signed, false) | proof::integer(*bits, *is_signed, true)) != 0
        };
        match shapes.rev().find(is_among_types).unwrap_or((128, true)) {
            (bits, true) => Self::Integer(i128::MIN >> (128 - bits), i128::MAX >> (128 - bits)),
            (bits, false) => Self::Integer(0, i128::MAX >> 127_u32.saturating_sub(bits)),
        }
    }

    pub(super) fn instant(types: Types) -> Self {
        Self::Instant(match types {
            _ if types & proof::IN_ZONE != 0 => Zoning::Rules,
            _ if types & proof::AT_OFFSET != 0 => Zoning::Offset,
            _ => Zoning::Utc,
        })
    }
}

impl EnumType {
    pub(crate) fn of<E: Variants>() -> Self {
        Self { layout: E::LAYOUT, form: StoredForm::Texts(&[]), count: E::NAMES.len() }
    }

    /// The index of the variant whose name has the hash `key`.
    pub(crate) fn index_of(self, key: u64) -> Option<usize> {
        self.layout.index_of(key)
    }

    /// These variants, for a column that stores them in `form`.
    pub(super) fn stored_as(self, form: StoredForm) -> Self {
        Self { form, ..self }
    }

    /// What rules call the variant at `index`.
    pub(crate) fn name(self, index: usize) -> &'static str {
        self.layout.members.iter().find(|member| member.index == index).map_or("", |member| member.name)
    }
}

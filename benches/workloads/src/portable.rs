//! Rules and records in the forms that the peers start from.

use chrono::NaiveDate;
use rust_decimal::Decimal;

/// One rule in each peer's language, or `None` where that language cannot express it.
pub struct Translations {
    pub json_logic: Option<String>,
    pub cel: Option<String>,
    pub zen: Option<String>,
}

impl Translations {
    pub(crate) fn new(json_logic: &str, cel: &str, zen: &str) -> Self {
        Self { json_logic: Some(json_logic.into()), cel: Some(cel.into()), zen: Some(zen.into()) }
    }
}

/// A record that each peer converts to its own values before any timing starts.
pub type Document = Vec<(&'static str, Field)>;

pub trait ToDocument {
    fn to_document(&self) -> Document;
}

pub enum Field {
    Null,
    Bool(bool),
    Integer(i64),
    /// Always has two places, so a peer with no decimals can take the mantissa as whole cents.
    Money(Decimal),
    Text(String),
    Date(NaiveDate),
    List(Vec<Field>),
    Object(Document),
}

pub(crate) trait ToField {
    fn to_field(&self) -> Field;
}

macro_rules! scalar_fields {
    ($($type:ty => $variant:ident),*) => {$(
        impl ToField for $type {
            fn to_field(&self) -> Field {
                Field::$variant(self.clone().into())
            }
        }
    )*};
}

scalar_fields!(
    bool => Bool, u8 => Integer, u32 => Integer, i64 => Integer,
    Decimal => Money, String => Text, NaiveDate => Date
);

impl<T: ToField> ToField for Option<T> {
    fn to_field(&self) -> Field {
        self.as_ref().map_or(Field::Null, T::to_field)
    }
}

impl<T: ToField> ToField for Vec<T> {
    fn to_field(&self) -> Field {
        Field::List(self.iter().map(T::to_field).collect())
    }
}

impl<T: ToDocument> ToField for T {
    fn to_field(&self) -> Field {
        Field::Object(self.to_document())
    }
}

/// Implements [`ToDocument`] for a struct with the listed fields.
macro_rules! document {
    ($type:ty: $($field:ident),*) => {
        impl $crate::portable::ToDocument for $type {
            fn to_document(&self) -> $crate::portable::Document {
                use $crate::portable::ToField;
                vec![$((stringify!($field), self.$field.to_field())),*]
            }
        }
    };
}
pub(crate) use document;

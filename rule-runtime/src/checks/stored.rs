//! The stored formats of a report.
//!
//! The first format has only `failures`, each with five fields. A format that people read, such as JSON, adds the keys
//! `warnings`, `pointers` and `values` where they are not empty. A binary format cannot add a field, as its readers
//! count them. There the new parts are in a further variant of the outcome, and the warnings follow the failures in one
//! list.

use std::borrow::Cow;
use std::fmt;
use std::iter::repeat;

use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::report::{Failure, Report};
use crate::engine::MessageValue;
use crate::error::Error;
use crate::trace::Outcome;

/// A [`MessageValue`] with its variant named, for formats that do not say what type a value has.
#[derive(Serialize, Deserialize)]
#[serde(remote = "MessageValue", rename_all = "snake_case")]
enum Tagged {
    Null,
    Boolean(bool),
    Number(String),
    Text(String),
}

impl Serialize for MessageValue {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            _ if !serializer.is_human_readable() => Tagged::serialize(self, serializer),
            Self::Null => serializer.serialize_none(),
            Self::Boolean(truth) => serializer.serialize_bool(*truth),
            Self::Number(digits) => match (digits.parse(), digits.parse(), digits.parse()) {
                (Ok(whole), ..) => serializer.serialize_i64(whole),
                (_, Ok(whole), _) => serializer.serialize_u64(whole),
                (.., Ok(fraction)) => serializer.serialize_f64(fraction),
                _ => serializer.serialize_str(digits),
            },
            Self::Text(text) => serializer.serialize_str(text),
        }
    }
}

struct ValueVisitor;

impl<'de> Visitor<'de> for ValueVisitor {
    type Value = MessageValue;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("null, a boolean, a number or a string")
    }

    fn visit_unit<E>(self) -> Result<MessageValue, E> {
        Ok(MessageValue::Null)
    }

    fn visit_none<E>(self) -> Result<MessageValue, E> {
        Ok(MessageValue::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<MessageValue, E> {
        Ok(MessageValue::Boolean(truth))
    }

    fn visit_i64<E>(self, whole: i64) -> Result<MessageValue, E> {
        Ok(MessageValue::Number(whole.to_string()))
    }

    fn visit_u64<E>(self, whole: u64) -> Result<MessageValue, E> {
        Ok(MessageValue::Number(whole.to_string()))
    }

    fn visit_f64<E>(self, number: f64) -> Result<MessageValue, E> {
        Ok(MessageValue::Number(format!("{number:?}")))
    }

    fn visit_str<E>(self, text: &str) -> Result<MessageValue, E> {
        Ok(MessageValue::Text(text.into()))
    }

    /// With its feature `arbitrary_precision`, serde_json gives a fraction as a map that holds its digits.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<MessageValue, A::Error> {
        let digits = map.next_entry::<de::IgnoredAny, String>()?.map(|(_, digits)| digits);
        let number = digits.filter(|digits| digits.parse::<f64>().is_ok()).map(MessageValue::Number);
        number.ok_or_else(|| de::Error::invalid_type(de::Unexpected::Map, &self))
    }
}

impl<'de> Deserialize<'de> for MessageValue {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(ValueVisitor)
        } else {
            Tagged::deserialize(deserializer)
        }
    }
}

/// The values of a failure as a map, which keeps their order.
#[derive(Clone, Debug, Default)]
pub(super) struct Values<'f>(pub Cow<'f, [(String, MessageValue)]>);

impl Values<'_> {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Serialize for Values<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de> Visitor<'de> for Values<'_> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map of values")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.to_mut().push(entry);
        }
        Ok(self)
    }
}

impl<'de> Deserialize<'de> for Values<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

/// A failure in a format that people read.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Failure")]
struct Keyed<'f> {
    name: Cow<'f, str>,
    message: Cow<'f, str>,
    fields: Cow<'f, [String]>,
    outcome: Outcome,
    error: Option<Error>,
    #[serde(default, skip_serializing_if = "<[String]>::is_empty")]
    pointers: Cow<'f, [String]>,
    #[serde(default, skip_serializing_if = "Values::is_empty")]
    values: Values<'f>,
}

/// A failure in a binary format.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Failure")]
struct Counted<'f> {
    name: Cow<'f, str>,
    message: Cow<'f, str>,
    fields: Cow<'f, [String]>,
    outcome: WithMore<'f>,
    error: Option<Error>,
}

/// The variants of [`Outcome`] in their order, which only the first format has, and then all that it lacks.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Outcome", rename_all = "snake_case")]
enum WithMore<'f> {
    True,
    False,
    Unknown,
    Value,
    Skipped,
    Error,
    More { outcome: Outcome, is_warning: bool, pointers: Cow<'f, [String]>, values: Values<'f> },
}

impl<'f> Counted<'f> {
    fn of(failure: &'f Failure, is_warning: bool) -> Self {
        let Keyed { name, message, fields, outcome, error, pointers, values } = Keyed::of(failure);
        Self { name, message, fields, outcome: WithMore::More { outcome, is_warning, pointers, values }, error }
    }

    /// The failure, and whether it is a warning.
    fn into_failure(self) -> (Failure, bool) {
        let Self { name, message, fields, outcome, error } = self;
        let alone = |outcome| (outcome, false, Cow::default(), Values::default());
        let (outcome, is_warning, pointers, values) = match outcome {
            WithMore::True => alone(Outcome::True),
            WithMore::False => alone(Outcome::False),
            WithMore::Unknown => alone(Outcome::Unknown),
            WithMore::Value => alone(Outcome::Value),
            WithMore::Skipped => alone(Outcome::Skipped),
            WithMore::Error => alone(Outcome::Error),
            WithMore::More { outcome, is_warning, pointers, values } => (outcome, is_warning, pointers, values),
        };
        (Keyed { name, message, fields, outcome, error, pointers, values }.into_failure(), is_warning)
    }
}

impl<'f> Keyed<'f> {
    fn of(Failure { name, message, fields, outcome, error, pointers, values }: &'f Failure) -> Self {
        let (name, message, fields, pointers) = ((&**name).into(), message.into(), fields.into(), pointers.into());
        Self { name, message, fields, outcome: *outcome, error: error.clone(), pointers, values: Values(values.into()) }
    }

    fn into_failure(self) -> Failure {
        let Self { name, message, fields, outcome, error, pointers, values } = self;
        let (name, message, fields) = (name.into_owned().into(), message.into(), fields.into());
        Failure { name, message, fields, outcome, error, pointers: pointers.into(), values: values.0.into() }
    }
}

impl Serialize for Failure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            Keyed::of(self).serialize(serializer)
        } else {
            Counted::of(self, false).serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for Failure {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            Keyed::deserialize(deserializer).map(Keyed::into_failure)
        } else {
            Counted::deserialize(deserializer).map(|stored| stored.into_failure().0)
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Report")]
struct KeyedReport<'r> {
    failures: Cow<'r, [Failure]>,
    #[serde(default, skip_serializing_if = "<[Failure]>::is_empty")]
    warnings: Cow<'r, [Failure]>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Report")]
struct CountedReport<'r> {
    failures: Vec<Counted<'r>>,
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (failures, warnings) = (self.failures(), self.warnings());
        if serializer.is_human_readable() {
            return KeyedReport { failures: failures.into(), warnings: warnings.into() }.serialize(serializer);
        }
        let failures = failures.iter().map(|failure| Counted::of(failure, false));
        let failures = failures.chain(warnings.iter().map(|warning| Counted::of(warning, true))).collect();
        CountedReport { failures }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Report {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            let KeyedReport { failures, warnings } = KeyedReport::deserialize(deserializer)?;
            let [failures, warnings] = [failures, warnings].map(|list| list.into_owned().into_iter());
            return Ok(Self::of(failures.zip(repeat(false)).chain(warnings.zip(repeat(true)))));
        }
        Ok(Self::of(CountedReport::deserialize(deserializer)?.failures.into_iter().map(Counted::into_failure)))
    }
}

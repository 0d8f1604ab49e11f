//! The stored formats of a trace.
//!
//! Format 1 nests each step in its parent. Format 2 lists the steps, and is written only for a trace
//! too deep for serde_json to read in format 1. Either may have the keys `remaining` and `fingerprint`.
//!
//! An encoding without keys cannot leave a field out. There, format 3 is format 2 followed by `remaining`, and format 4
//! is format 3 followed by `fingerprint`.

use std::borrow::Cow;
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::record::Trace;
use super::step::{Outcome, Step, StepKind};
use crate::error::Error;

const NESTED: u32 = 1;
const LISTED: u32 = 2;
const WITH_REMAINING: u32 = 3;
const WITH_FINGERPRINT: u32 = 4;

/// serde_json reads 127 levels. The trace takes one, and each step two.
const MOST_NESTED_STEPS: usize = 63;

/// A step of format 2. Its parent is the last step before it that is less deep.
#[derive(Serialize, Deserialize)]
struct Listed<'s> {
    depth: usize,
    kind: StepKind,
    text: Cow<'s, str>,
    outcome: Outcome,
    values: Cow<'s, [String]>,
    template: Cow<'s, str>,
}

impl<'s> Listed<'s> {
    fn of((depth, step): (usize, &'s Step)) -> Self {
        let (text, values, template) = (step.text().into(), step.values().into(), (&*step.template).into());
        Self { depth, kind: step.kind, text, outcome: step.outcome, values, template }
    }
}

impl Serialize for Trace {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let version = match self.remaining {
            _ if self.fingerprint.is_some() && !serializer.is_human_readable() => WITH_FINGERPRINT,
            Some(_) if !serializer.is_human_readable() => WITH_REMAINING,
            _ if self.root.descend().all(|(depth, _)| depth < MOST_NESTED_STEPS) => NESTED,
            _ => LISTED,
        };
        let has_remaining = self.remaining.is_some() || version == WITH_FINGERPRINT;
        let count = 5 + usize::from(has_remaining) + usize::from(self.fingerprint.is_some());
        let mut stored = serializer.serialize_struct("Trace", count)?;
        stored.serialize_field("version", &version)?;
        stored.serialize_field("result", &self.result)?;
        stored.serialize_field("error", &self.error)?;
        stored.serialize_field("missing", &self.missing)?;
        if version == NESTED {
            stored.serialize_field("root", &self.root)?;
        } else {
            stored.serialize_field("steps", &self.root.descend().map(Listed::of).collect::<Vec<_>>())?;
        }
        if has_remaining {
            stored.serialize_field("remaining", &self.remaining)?;
        }
        if self.fingerprint.is_some() {
            stored.serialize_field("fingerprint", &self.fingerprint)?;
        }
        stored.end()
    }
}

/// A format that this release reads. A newer one is refused, not misread.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "u32")]
struct Version(u32);

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(found: u32) -> Result<Self, String> {
        match found {
            NESTED..=WITH_FINGERPRINT => Ok(Self(found)),
            _ => Err(format!(
                "this trace has format {found}, but this rule-runtime reads formats {NESTED} to {WITH_FINGERPRINT}"
            )),
        }
    }
}

#[derive(Deserialize)]
struct StoredTrace {
    version: Version,
    result: Option<bool>,
    error: Option<Error>,
    missing: Vec<String>,
    #[serde(default, deserialize_with = "present")]
    root: Option<Step>,
    #[serde(default)]
    steps: Vec<Listed<'static>>,
    #[serde(default)]
    remaining: Option<String>,
    #[serde(default)]
    fingerprint: Option<String>,
}

/// Reads a value that is not stored as an `Option`.
fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Step>, D::Error> {
    Step::deserialize(deserializer).map(Some)
}

impl StoredTrace {
    fn into_trace<E: de::Error>(self) -> Result<Trace, E> {
        let root = match self.version.0 {
            NESTED => self.root.ok_or_else(|| E::missing_field("root"))?,
            format => tree(self.steps).ok_or_else(|| {
                E::custom(format!("this trace has format {format}, but no `steps` that make up one tree"))
            })?,
        };
        let Self { result, error, missing, remaining, fingerprint, .. } = self;
        Ok(Trace { result, error, missing, remaining, fingerprint, root })
    }
}

fn tree(steps: Vec<Listed<'static>>) -> Option<Step> {
    // The last step, and those that it is inside.
    let mut open: Vec<Step> = Vec::new();
    let close = |open: &mut Vec<Step>, depth: usize| {
        while open.len() > depth {
            let child = open.pop()?;
            open.last_mut()?.children.push(child);
        }
        (open.len() == depth).then_some(())
    };
    for Listed { depth, kind, text, outcome, values, template } in steps {
        close(&mut open, depth)?;
        open.push(Step { kind, text, outcome, values: values.into_owned(), template, children: Vec::new() });
    }
    close(&mut open, 1)?;
    open.pop()
}

struct TraceVisitor;

impl<'de> Visitor<'de> for TraceVisitor {
    type Value = Trace;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a trace")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Trace, A::Error> {
        StoredTrace::deserialize(MapAccessDeserializer::new(map))?.into_trace()
    }

    /// In a format without keys, only the version says what the last fields are.
    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Trace, A::Error> {
        fn next<'de, A: SeqAccess<'de>, T: Deserialize<'de>>(seq: &mut A, name: &'static str) -> Result<T, A::Error> {
            seq.next_element()?.ok_or_else(|| de::Error::missing_field(name))
        }
        let fields = &mut fields;
        let version: Version = next(fields, "version")?;
        let (result, error, missing) = (next(fields, "result")?, next(fields, "error")?, next(fields, "missing")?);
        let (root, steps) = match version.0 {
            NESTED => (Some(next(fields, "root")?), Vec::new()),
            _ => (None, next(fields, "steps")?),
        };
        let remaining = if version.0 >= WITH_REMAINING { next(fields, "remaining")? } else { None };
        let fingerprint = if version.0 >= WITH_FINGERPRINT { next(fields, "fingerprint")? } else { None };
        StoredTrace { version, result, error, missing, root, steps, remaining, fingerprint }.into_trace()
    }
}

impl<'de> Deserialize<'de> for Trace {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        const FIELDS: &[&str] = &["version", "result", "error", "missing", "root", "steps", "remaining", "fingerprint"];
        deserializer.deserialize_struct("Trace", FIELDS, TraceVisitor)
    }
}

//! The fields that a failed check blames.
//!
//! Generated code writes a field as a path, such as `lines[1].qty`. A path in a subject after the first starts with `$`
//! and that subject's index, as `$1.min_age` does, so that no field's name can be taken for a subject's.

use rule_core::typecheck::Shape;

use super::pointer::pointer;

/// The start of a path (`None` if the value's location is unknown), and the rest of the path.
pub type PathParts<'p> = (Option<&'p str>, &'p str);

/// The start of a path in the first subject is empty, so its first field needs no dot.
pub(crate) fn whole_path((start, rest): PathParts<'_>) -> Option<String> {
    start.map(|start| [start, if start.is_empty() { rest.trim_start_matches('.') } else { rest }].concat())
}

/// A field of a finding. It grows at its start as the finding passes from inner checks to outer ones.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Blamed {
    /// The index of a subject of the present checks.
    pub subject: usize,
    /// The steps from that subject that have no pointer yet. Each starts with `.` or `[`.
    steps: String,
    /// The steps after those, and their JSON Pointer.
    tail: String,
    pub pointer: String,
}

impl Blamed {
    pub fn at(path: &str) -> Self {
        Self::default().inside(path)
    }

    /// This field of inner checks, whose subject is at `path` for the outer checks.
    pub fn inside(self, path: &str) -> Self {
        let (subject, steps) = match path.as_bytes() {
            [b'$', digit @ b'0'..=b'9', ..] => (usize::from(digit - b'0'), path[2..].to_owned()),
            [] | [b'[', ..] => (0, path.to_owned()),
            _ => (0, format!(".{path}")),
        };
        Self { subject, steps, ..self }
    }

    /// Whether it is the first subject as a whole, which is no field.
    pub fn is_empty(&self) -> bool {
        self.subject == 0 && self.steps.is_empty() && self.tail.is_empty()
    }

    /// Works out the pointer, as the finding leaves the checks whose subjects have these `shapes`.
    pub fn point(&mut self, shapes: &[Shape]) {
        let (start, is_whole) = pointer(shapes.get(self.subject).copied().unwrap_or(Shape::UNKNOWN), &self.steps);
        self.pointer = if is_whole { start + &self.pointer } else { start };
        self.tail.insert_str(0, &std::mem::take(&mut self.steps));
    }

    /// The path as a report has it, after [`Blamed::point`]. `subject` is the name of its subject.
    pub fn path(&self, subject: &str) -> String {
        if self.subject == 0 { self.tail.trim_start_matches('.').to_owned() } else { [subject, &self.tail].concat() }
    }
}

//! The language and its API as a user meets them, one module a topic.

#[macro_use]
mod support;

mod api;
mod arrays;
mod builds;
mod call_sites;
mod clock;
mod composition;
mod dates;
mod display;
mod durations;
mod enums;
mod facts;
mod files;
mod formulas;
mod json;
mod lists;
mod missing;
mod number_functions;
mod numbers;
mod paths;
mod policies;
mod precedence;
mod properties;
mod redaction;
mod serialization;
mod spellings;
mod subjects;
mod text;
mod text_form;
mod traces;
mod zones;

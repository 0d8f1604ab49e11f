//! The language and its API as a user meets them, one module a topic.

#[macro_use]
mod support;

mod api;
mod arrays;
mod builds;
mod call_sites;
mod clock;
mod composition;
mod cost;
mod dates;
mod display;
mod durations;
mod enums;
mod facts;
mod files;
mod formulas;
mod hash_order;
mod json;
mod keys;
mod lists;
mod lookalikes;
mod missing;
mod number_functions;
mod numbers;
mod paths;
mod policies;
mod precedence;
mod properties;
mod reading;
mod redaction;
mod serialization;
mod single_floats;
mod spellings;
mod subjects;
mod text;
mod text_form;
mod times_of_day;
mod trace_items;
mod traces;
mod zones;

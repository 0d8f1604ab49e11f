//! The language and its API as a user meets them, one module a topic.

// Many rules here are constant on purpose, to pin an edge of the language.
#![allow(unfulfilled_lint_expectations)]

#[macro_use]
mod support;

mod adapters;
mod addresses;
mod adobe;
mod api;
mod applications;
mod arranging;
mod arrays;
mod built_results;
mod call_sites;
mod check_clauses;
mod check_fields;
mod checks;
mod checks_inside_checks;
mod clock;
mod composition;
mod cost;
mod date_parts;
mod dates;
mod decisions;
mod display;
mod durations;
mod enum_data;
mod enums;
mod facts;
mod files;
mod filters;
mod formula_results;
mod formulas;
mod hash_order;
mod json;
mod keys;
mod lists;
mod lookalikes;
mod missing;
mod named_items;
mod newtypes;
mod number_functions;
mod numbers;
mod open_decisions;
mod own_functions;
mod paths;
mod patterns;
mod percentages;
mod pointers;
mod policies;
mod policy_dsl;
mod precedence;
mod properties;
mod reading;
mod redaction;
mod redaction_in_rust;
mod remaining;
mod serialization;
mod single_floats;
mod spellings;
mod subjects;
mod table_defaults;
mod table_files;
mod tables;
mod tables_large;
mod text;
mod text_form;
mod times_of_day;
mod trace_calls;
mod trace_items;
mod traces;
mod tuples;
mod workbooks;
mod zones;

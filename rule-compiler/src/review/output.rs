//! What the reviewer is given.

/// What `show` or `diff` has made of its files.
#[derive(Debug, Default)]
pub struct Review {
    /// The text for the reviewer.
    pub markdown: String,
    /// What has kept that text from being complete.
    pub warnings: Vec<String>,
    /// Whether `diff` has listed any input.
    pub has_changes: bool,
}

/// The message of each mistake in a file, with its place.
pub type Errors = Vec<String>;

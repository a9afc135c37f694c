//! Explanations.

use std::sync::Arc;

use solv_api_macros::{class, members};
use solv_formats::explanation::{to_dot, to_json};

/// Why a request cannot be met, or why a package is in the plan or not. It prints as a tree.
#[class]
#[derive(Clone)]
pub(crate) struct Explanation(Arc<solv_core::Explanation>);

impl From<solv_core::Explanation> for Explanation {
    fn from(explanation: solv_core::Explanation) -> Self {
        Self(Arc::new(explanation))
    }
}

#[members]
impl Explanation {
    /// The gist, in one sentence.
    #[get]
    fn summary(&self) -> String {
        solv_core::one_line(&self.0.summary)
    }

    /// JSON text with the tree, the whole proof and the ways out.
    fn to_json(&self) -> String {
        to_json(&self.0).to_string()
    }

    /// The tree as a graph for Graphviz.
    fn to_dot(&self) -> String {
        to_dot(&self.0)
    }

    /// The summary, the tree and the ways out, for people.
    #[protocol(Str)]
    fn text(&self) -> String {
        self.0.to_string()
    }
}

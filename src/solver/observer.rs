//! How a host follows a search.

use crate::model::Plan;

/// Is given each better plan, on the solver's thread.
pub type Observer<'a> = Option<&'a mut (dyn FnMut(Plan) + Send)>;

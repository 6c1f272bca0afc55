//! The names that a piece of source defines, imports and mentions.

use std::collections::BTreeSet;

use super::tokens::is_word;

/// The segments of a path such as `super::job::Job`.
pub type RustPath<'a> = Vec<&'a str>;

/// The name, and the last segment, of an import of everything in a module.
pub const GLOB: &str = "*";

const DEFINING_KEYWORDS: [&str; 7] = ["const", "enum", "fn", "static", "struct", "trait", "type"];

/// One leaf of a `use` declaration.
pub struct Import<'a> {
    pub name: &'a str,
    pub path: RustPath<'a>,
    pub is_reexport: bool,
}

/// What one module's source says.
#[derive(Default)]
pub struct Names<'a> {
    /// The items at its top level.
    pub definitions: BTreeSet<&'a str>,
    /// Those inside functions count as the module's own.
    pub imports: Vec<Import<'a>>,
    /// Every path outside `use` declarations. Keywords and variables are among them, as single words.
    pub mentions: BTreeSet<RustPath<'a>>,
}

impl<'a> Names<'a> {
    pub fn read(tokens: &[&'a str]) -> Self {
        let mut names = Self::default();
        let mut cursor = Cursor { tokens, next: 0 };
        let mut depth = 0;
        while let Some(token) = cursor.peek() {
            let before = cursor.passed();
            if token == "use" {
                // Only `pub` or `pub(..)` can end like this before a `use`.
                let is_reexport = matches!(before, [.., "pub" | ")"]);
                cursor.advance();
                names.read_use_tree(&mut cursor, Vec::new(), is_reexport);
            } else if is_word(token) {
                if depth == 0 && introduces_definition(before) {
                    names.definitions.insert(token);
                }
                let path = cursor.read_path();
                let is_member = matches!(before, [.., "." | "::"]);
                let is_field_or_parameter = path.len() == 1 && cursor.peek() == Some(":");
                if !is_member && !is_field_or_parameter {
                    names.mentions.insert(path);
                }
            } else {
                depth += depth_change(token);
                cursor.advance();
            }
        }
        names
    }

    /// Reads a tree such as `a::{self, b as c, d::*}`, whose paths start with `path`.
    fn read_use_tree(
        &mut self,
        cursor: &mut Cursor<'_, 'a>,
        mut path: RustPath<'a>,
        is_reexport: bool,
    ) {
        path.extend(cursor.read_path());
        if cursor.accept("{") {
            while !cursor.accept("}") {
                self.read_use_tree(cursor, path.clone(), is_reexport);
                let is_well_formed = cursor.accept(",") || cursor.peek() == Some("}");
                assert!(is_well_formed, "cannot read the import of {path:?}");
            }
            return;
        }
        if cursor.accept(GLOB) {
            path.push(GLOB);
        }
        path.pop_if(|last| *last == "self");
        let name = if cursor.accept("as") {
            cursor.advance()
        } else {
            path.last().copied()
        };
        if let Some(name) = name {
            self.imports.push(Import {
                name,
                path,
                is_reexport,
            });
        }
    }
}

/// Whether the word after these tokens is the name of a new item.
fn introduces_definition(before: &[&str]) -> bool {
    match before {
        [.., "macro_rules", "!"] => true,
        [.., keyword] => DEFINING_KEYWORDS.contains(keyword),
        [] => false,
    }
}

fn depth_change(token: &str) -> i32 {
    match token {
        "{" | "(" | "[" => 1,
        "}" | ")" | "]" => -1,
        _ => 0,
    }
}

/// Removes the items that are marked `#[cfg(test)]`, and returns their tokens.
pub fn take_test_items<'a>(tokens: &mut Vec<&'a str>) -> Vec<&'a str> {
    const MARK: [&str; 7] = ["#", "[", "cfg", "(", "test", ")", "]"];
    let mut test_tokens = Vec::new();
    while let Some(start) = tokens.windows(MARK.len()).position(|window| window == MARK) {
        let end = start + item_length(&tokens[start..]);
        test_tokens.extend(tokens.drain(start..end));
    }
    test_tokens
}

/// The number of tokens up to the `;` or `}` that ends the first item, or to the end of what holds it.
fn item_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        depth += depth_change(token);
        if depth < 0 {
            return index;
        }
        if depth == 0 && matches!(token, ";" | "}") {
            return index + 1;
        }
    }
    tokens.len()
}

/// A position in a list of tokens.
struct Cursor<'list, 'a> {
    tokens: &'list [&'a str],
    next: usize,
}

impl<'list, 'a> Cursor<'list, 'a> {
    fn peek(&self) -> Option<&'a str> {
        self.tokens.get(self.next).copied()
    }

    fn passed(&self) -> &'list [&'a str] {
        &self.tokens[..self.next]
    }

    fn advance(&mut self) -> Option<&'a str> {
        let token = self.peek()?;
        self.next += 1;
        Some(token)
    }

    /// Advances if the next token is `expected`, and returns whether it was.
    fn accept(&mut self, expected: &str) -> bool {
        let is_next = self.peek() == Some(expected);
        if is_next {
            self.advance();
        }
        is_next
    }

    /// Reads words joined by `::`, and a final `::` if there is one.
    fn read_path(&mut self) -> RustPath<'a> {
        let mut path = Vec::new();
        while let Some(word) = self.peek().filter(|token| is_word(token)) {
            path.push(word);
            self.advance();
            if !self.accept("::") {
                break;
            }
        }
        path
    }
}

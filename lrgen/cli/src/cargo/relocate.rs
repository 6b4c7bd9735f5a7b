//! Rewrites the spans in one of rustc's JSON messages.

use std::collections::HashMap;
use std::path::Path;

use serde_json::Value;

use super::committed;
use super::files::Files;
use super::invocation::Invocation;
use super::origins::{Origins, Place};

/// The errors that a type gets wherever it is written: an unknown or private name, or wrong generic arguments.
const TYPE_ERRORS: [&str; 8] = ["E0107", "E0261", "E0405", "E0412", "E0425", "E0433", "E0573", "E0603"];

/// What holds for one message and all that is in it.
#[derive(Clone, Copy)]
struct Subject<'a> {
    package: &'a Path,
    is_type_error: bool,
}

pub struct Relocator<'a> {
    files: Files<'a>,
    /// By rustc's name for the file; `None` where lrgen did not write it.
    generated: HashMap<String, Option<Origins>>,
}

/// Where a span of rustc's lies.
enum Found {
    Elsewhere,
    /// In a generated file, but not in the user's text.
    Generated,
    Written(Place),
}

impl<'a> Relocator<'a> {
    pub fn new(invocation: &'a Invocation) -> Self {
        Self { files: Files::new(invocation), generated: HashMap::new() }
    }

    pub fn files(&mut self) -> &mut Files<'a> {
        &mut self.files
    }

    /// Returns whether anything changed.
    pub fn relocate(&mut self, message: &mut Value, package: &Path) -> bool {
        let is_type_error = TYPE_ERRORS.iter().any(|&code| message["code"]["code"] == code);
        self.move_message(message, Subject { package, is_type_error })
    }

    fn move_message(&mut self, message: &mut Value, subject: Subject) -> bool {
        let mut changed = self.withdraw_suggestion(message, subject);
        for span in items(message, "spans") {
            changed |= self.move_span(span, subject);
        }
        for child in items(message, "children") {
            changed |= self.move_message(child, subject);
        }
        changed
    }

    /// An edit to generated code would be lost, so it becomes advice that no editor applies.
    fn withdraw_suggestion(&mut self, message: &mut Value, subject: Subject) -> bool {
        let (mut replacements, mut applies) = (Vec::new(), true);
        for span in items(message, "spans") {
            if let Some(replacement) = span["suggested_replacement"].as_str() {
                replacements.extend(Some(format!("`{}`", replacement.trim())).filter(|it| it != "``"));
                applies &= matches!(
                    self.find(span, subject),
                    Found::Elsewhere | Found::Written(Place { exact: true, .. })
                );
            }
        }
        if !applies {
            let advice = message["message"].as_str().unwrap_or_default();
            let colon = if replacements.is_empty() { "" } else { ": " };
            message["message"] = format!("{advice}{colon}{}", replacements.join(", ")).into();
            message["spans"] = Value::Array(Vec::new());
        }
        !applies
    }

    fn move_span(&mut self, span: &mut Value, subject: Subject) -> bool {
        let mut changed = false;
        if let Found::Written(place) = self.find(span, subject) {
            if let Some(replacement) = span["suggested_replacement"].as_str() {
                span["suggested_replacement"] = place.unmarked(replacement).into();
            }
            place.file.point(span, self.files.name(&place.file), place.range);
            changed = true;
        }
        for pointer in ["/expansion/span", "/expansion/def_site_span"] {
            if let Some(inner) = span.pointer_mut(pointer) {
                changed |= self.move_span(inner, subject);
            }
        }
        changed
    }

    fn find(&mut self, span: &Value, subject: Subject) -> Found {
        let Some(name) = span["file_name"].as_str() else { return Found::Elsewhere };
        let files = &mut self.files;
        let known = self.generated.entry(name.to_owned()).or_insert_with(|| {
            let file = files.get(name)?;
            Origins::beside(&file, files).or_else(|| committed::origins(&file, subject.package, files))
        });
        let Some(origins) = known else { return Found::Elsewhere };
        let place = origins.generated.range(span).and_then(|range| {
            origins.find(&range).or_else(|| subject.is_type_error.then(|| origins.find_type_name(&range))?)
        });
        place.map_or(Found::Generated, Found::Written)
    }
}

fn items<'a>(message: &'a mut Value, key: &str) -> impl Iterator<Item = &'a mut Value> {
    message.get_mut(key).and_then(Value::as_array_mut).into_iter().flatten()
}

//! The rules of plain code that clippy has no lint for.

use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::sources::Sources;

/// Methods that make a value. As a statement, they stand in for an `if`.
const COMBINATORS: [&str; 6] = ["then", "take_if", "map", "and_then", "inspect", "is_some_and"];

#[derive(Default)]
struct Breaches(Vec<String>);

impl Breaches {
    fn note(&mut self, place: &impl Spanned, advice: &str) {
        self.0.push(format!("{}: {advice}", place.span().start().line));
    }

    fn check_discarded(&mut self, value: &Expr) {
        if let Expr::MethodCall(call) = value
            && COMBINATORS.iter().any(|name| call.method == name)
        {
            self.note(&call.method, "use `if` or `if let` for an effect");
        }
    }
}

impl Visit<'_> for Breaches {
    fn visit_stmt(&mut self, statement: &Stmt) {
        if let Stmt::Expr(value, Some(_)) = statement {
            self.check_discarded(value);
        }
        syn::visit::visit_stmt(self, statement);
    }

    fn visit_expr_assign(&mut self, assignment: &syn::ExprAssign) {
        match (&*assignment.left, &*assignment.right) {
            (Expr::Tuple(_), Expr::Tuple(_)) => self.note(assignment, "give each assignment a statement"),
            (Expr::Infer(_), value) => self.check_discarded(value),
            _ => {}
        }
        syn::visit::visit_expr_assign(self, assignment);
    }
}

fn breaches(file: &syn::File) -> Vec<String> {
    let mut found = Breaches::default();
    found.visit_file(file);
    found.0
}

#[test]
fn effects_are_statements_of_their_own() {
    let mut found = Vec::new();
    for source in Sources::read().0.values() {
        for breach in breaches(&source.syntax) {
            found.push(format!("{}:{breach}", source.path.display()));
        }
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn hidden_effects_are_told_from_values() {
    let count = |body: &str| breaches(&syn::parse_file(&format!("fn f() {{ {body} }}")).unwrap()).len();
    assert_eq!(count("is_new.then(|| note());"), 1);
    assert_eq!(count("_ = place.map(open);"), 1);
    assert_eq!(count("(a.x, a.y) = (x, y);"), 1);
    assert_eq!(count("let name = is_new.then(|| name()); (a, b) = split();"), 0);
}

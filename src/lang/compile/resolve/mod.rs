//! Turns the names in a statement into slots, and reports those that are undeclared or misused.

mod actions;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::lang::action::{Condition, Coordinate, Expression, Item};
use crate::lang::diagnostic::likely;
use crate::lang::ir::op::{PositionRef, Resolved, Value, Variable};
use crate::lang::ir::program::{Mention, Role};
use crate::lang::ir::symbols::{
    BuiltInPosition, Namespace, PositionId, ProgramId, Slots, Symbol, Symbols, SystemVariable, VariableId,
};
use crate::lang::syntax::{Name, Operand, Reference, Written};
use crate::lang::{Argument, Category, Diagnostic, Message, Place, SourceFile, Span, msg};

/// Past this many errors, searching for a similar name costs more than it helps.
const MAX_SUGGESTIONS: usize = 200;

/// What the blocks of one compilation share.
pub struct Scope<'a> {
    pub symbols: &'a Symbols,
    pub programs: &'a BTreeSet<ProgramId>,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

/// Its methods give `None` once they have reported why.
pub struct Resolver<'a, 'b> {
    pub scope: &'a mut Scope<'b>,
    pub file: &'a Arc<SourceFile>,
    pub program: Option<ProgramId>,
    pub line: u32,
    pub mentions: Vec<Mention>,
}

impl Resolver<'_, '_> {
    pub fn report(&mut self, span: Span, diagnostic: Diagnostic) {
        self.scope
            .diagnostics
            .push(diagnostic.at(Place::new(self.file, self.line, span)));
    }

    pub fn fail<T>(&mut self, span: Span, message: Message) -> Option<T> {
        self.report(span, Diagnostic::error(message));
        None
    }

    fn undeclared<'n, T>(
        &mut self,
        namespace: Namespace,
        name: &Name,
        known: impl Iterator<Item = &'n str>,
    ) -> Option<T> {
        let mut error = match namespace {
            Namespace::Variables => Category::UndeclaredVariable.error(msg!("undeclared_variable", name = &name.text)),
            Namespace::Positions => Category::UndeclaredPosition.error(msg!("undeclared_position", name = &name.text)),
            Namespace::Programs => Category::UndeclaredProgram.error(msg!("undeclared_program", name = &name.text)),
        };
        if self.scope.diagnostics.len() <= MAX_SUGGESTIONS
            && let Some(similar) = likely(&name.text, known)
        {
            error.hint = Some(msg!(
                "hint-or",
                name = similar,
                advice = Argument::Help(error.message.clone())
            ));
        }
        self.report(name.span, error);
        None
    }

    fn mention(&mut self, symbol: Symbol, name: &Name, role: Role) {
        self.mentions.push(Mention {
            symbol,
            line: self.line,
            span: name.span,
            role,
        });
    }

    pub fn program(&mut self, name: &Name) -> Option<ProgramId> {
        let Scope { symbols, programs, .. } = *self.scope;
        let Some(id) = symbols.find_program(&name.text).filter(|id| programs.contains(id)) else {
            return self.undeclared(
                Namespace::Programs,
                name,
                programs.iter().map(|&id| symbols.program_name(id)),
            );
        };
        self.mention(Symbol::Program(id), name, Role::Reads);
        Some(id)
    }

    fn whole_variable(&mut self, name: &Name, role: Role) -> Option<VariableId> {
        let symbols = self.scope.symbols;
        let program = self.program;
        let Some(id) = symbols.find_variable(&name.text, program) else {
            if SystemVariable::find(&name.text).is_some() {
                return self.fail(name.span, msg!("read-only_system", name = &name.text));
            }
            let visible = symbols
                .variables()
                .filter(|(_, symbol)| symbol.owner.is_none() || symbol.owner == program);
            let system = SystemVariable::ALL.iter().map(|&(name, ..)| name);
            return self.undeclared(
                Namespace::Variables,
                name,
                visible.map(|(_, symbol)| &*symbol.name).chain(system),
            );
        };
        self.mention(Symbol::Variable(id), name, role);
        Some(id)
    }

    fn queue(&mut self, name: &Name) -> Option<VariableId> {
        let id = self.whole_variable(name, Role::Writes)?;
        let symbol = self.scope.symbols.variable(id);
        if symbol.slots.count() < 2 || symbol.owner.is_some() {
            return self.fail(name.span, msg!("shape_queue", name = &name.text));
        }
        Some(id)
    }

    /// The index of a reference, or 1 for a single value.
    fn index(&mut self, reference: &Reference, slots: Option<Slots>) -> Option<Value> {
        let Reference { name, index } = reference;
        let value = self.optional(index.as_deref());
        match (slots?.length, value?) {
            (Some(_), Some(index)) => Some(index),
            (None, None) => Some(Value::Constant(1)),
            (Some(length), None) => self.fail(name.span, msg!("shape_needs-index", name = &name.text, length = length)),
            (None, Some(_)) => {
                let symbols = self.scope.symbols;
                let variable = symbols
                    .find_variable(&name.text, self.program)
                    .map(|id| symbols.variable(id));
                let (single, array) = match variable {
                    Some(symbol) if symbol.owner.is_some() => ("DEFINE", "DIM"),
                    None if symbols.find_position(&name.text).is_some() => ("DEFP", "DIMP"),
                    _ => ("GLOBAL", "DIMG"),
                };
                let message = msg!("shape_no-index", name = &name.text, single = single, array = array);
                self.report(name.span, Category::NoArray.error(message));
                None
            }
        }
    }

    fn variable(&mut self, reference: &Reference, role: Role) -> Option<Variable> {
        let name = &reference.name;
        let symbols = self.scope.symbols;
        if symbols.find_variable(&name.text, self.program).is_none()
            && let Some(system) = SystemVariable::find(&name.text)
        {
            return Some(Variable::System(
                system,
                Box::new(self.index(reference, Some(system.slots()))?),
            ));
        }
        let slots = self.whole_variable(name, role).map(|id| symbols.variable(id).slots);
        let index = self.index(reference, slots)?;
        let slots = slots?;
        let known_cell = if let Value::Constant(index) = index {
            slots.element(index)
        } else {
            None
        };
        Some(known_cell.map_or_else(|| Variable::Element(slots, Box::new(index)), Variable::Cell))
    }

    pub fn target(&mut self, reference: &Reference) -> Option<Variable> {
        use SystemVariable::{Enc, Lta, Ltb, Mflag, Moving, Time};
        let variable = self.variable(reference, Role::Writes)?;
        let name = &reference.name;
        match variable {
            Variable::System(Moving, _) => return self.fail(name.span, msg!("read-only_name", name = &name.text)),
            Variable::System(Enc | Time | Lta | Ltb | Mflag, _) => {
                self.report(name.span, Diagnostic::warning(msg!("no-effect", name = &name.text)));
            }
            _ => {}
        }
        Some(variable)
    }

    pub fn value(&mut self, operand: &Operand) -> Option<Value> {
        match operand {
            Operand::Number(number) => Some(Value::Constant(*number)),
            Operand::Variable(reference) => self.variable(reference, Role::Reads).map(Value::Variable),
        }
    }

    fn optional<'o>(&mut self, operand: impl Into<Option<&'o Operand>>) -> Option<Option<Value>> {
        operand
            .into()
            .map_or(Some(None), |operand| self.value(operand).map(Some))
    }

    fn whole_position(&mut self, name: &Name, role: Role) -> Option<PositionId> {
        let symbols = self.scope.symbols;
        let Some(id) = symbols.find_position(&name.text) else {
            let lettered = |name: &&str| !name.starts_with(|first: char| first.is_ascii_digit());
            let known = symbols.positions().map(|(_, symbol)| &*symbol.name).filter(lettered);
            return self.undeclared(Namespace::Positions, name, known);
        };
        if role == Role::Writes && BuiltInPosition::at(id.0).is_some_and(BuiltInPosition::is_read_only) {
            return self.fail(name.span, msg!("read-only_name", name = &name.text));
        }
        self.mention(Symbol::Position(id), name, role);
        Some(id)
    }

    fn position(&mut self, reference: &Reference, role: Role) -> Option<PositionRef> {
        let id = self.whole_position(&reference.name, role);
        let index = self.index(reference, id.map(|id| self.scope.symbols.position(id).slots))?;
        Some(PositionRef { id: id?, index })
    }

    fn source(&mut self, reference: &Reference) -> Option<PositionRef> {
        self.position(reference, Role::Reads)
    }

    fn destination(&mut self, reference: &Reference) -> Option<PositionRef> {
        self.position(reference, Role::Writes)
    }

    /// Refuses POSITION and ACTUAL, for commands that are about what is stored under a name.
    fn stored(&mut self, name: &Name) -> Option<()> {
        let id = self.scope.symbols.find_position(&name.text);
        if id.is_some_and(PositionId::is_current) {
            return self.fail(name.span, msg!("shape_current", name = &name.text));
        }
        Some(())
    }

    fn coordinate(&mut self, coordinate: &Coordinate<Written>) -> Option<Coordinate<Resolved>> {
        match coordinate {
            Coordinate::Axis(axis) => self.value(axis).map(Coordinate::Axis),
            Coordinate::Cartesian(index) => Some(Coordinate::Cartesian(*index)),
        }
    }

    pub fn expression(&mut self, expression: &Expression<Written>) -> Option<Expression<Resolved>> {
        Some(match expression {
            Expression::Value(value) => Expression::Value(self.value(value)?),
            Expression::Unary(operator, value) => Expression::Unary(*operator, self.value(value)?),
            Expression::Binary(left, operator, right) => {
                let left = self.value(left);
                let right = self.value(right);
                Expression::Binary(left?, *operator, right?)
            }
            Expression::Coordinate(position, coordinate) => {
                let position = self.source(position);
                let coordinate = self.coordinate(coordinate);
                Expression::Coordinate(position?, coordinate?)
            }
            Expression::Parameter(number) => Expression::Parameter(self.value(number)?),
            Expression::Status(position) => {
                self.stored(&position.name)?;
                Expression::Status(self.source(position)?)
            }
        })
    }

    pub fn condition(&mut self, condition: &Condition<Written>) -> Option<Condition<Resolved>> {
        let left = self.value(&condition.left);
        let right = self.value(&condition.right);
        Some(Condition {
            left: left?,
            comparison: condition.comparison,
            right: right?,
        })
    }

    /// Resolves every item, so that each bad one is reported.
    fn all<A, B>(&mut self, items: &[A], mut resolve: impl FnMut(&mut Self, &A) -> Option<B>) -> Option<Vec<B>> {
        items
            .iter()
            .map(|item| resolve(self, item))
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }

    fn items<A, B>(&mut self, items: &[Item<A>], resolve: fn(&mut Self, &A) -> Option<B>) -> Option<Vec<Item<B>>> {
        self.all(items, |resolver, item| match item {
            Item::Text(text) => Some(Item::Text(text.clone())),
            Item::Value(value) => resolve(resolver, value).map(Item::Value),
        })
    }
}

//! TEACH and the other commands that ask for a position's values.

use super::draft::Draft;
use super::setup::Teaching;
use crate::lab::declaration::{PositionDeclaration, SizedName};
use crate::lang::action::{Anchor, Answers, COORDINATES, Group, Space};
use crate::lang::commands::Keyword;
use crate::lang::ir::symbols::Namespace;
use crate::lang::syntax::{Line, Operand, Reference, Written};
use crate::lang::{Message, Place, msg};

/// A variable among the values counts as 0.
pub fn teaching(
    draft: &mut Draft,
    line: &Line,
    position: &Reference,
    space: Space,
    anchor: &Anchor<Reference>,
    answers: &Answers<Written>,
) -> Teaching {
    let symbols = &draft.image.symbols;
    let group = symbols
        .find_position(&position.name.text)
        .map_or(Group::A, |id| symbols.position(id).group);
    let constant = |value: &Operand| match value {
        Operand::Number(number) => Some(*number),
        Operand::Variable(_) => Some(0),
    };
    let mut values = match answers {
        Answers::Prompted => Vec::new(),
        Answers::Inline(values) => values.iter().map(constant).collect(),
        Answers::Following(values) => values.clone(),
        Answers::Restored(values) => values.iter().copied().map(Some).collect(),
    };
    let given = values.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    values.resize(given.max(draft.shared.setup.axes_in(group)), None);
    let is_checked = !matches!(answers, Answers::Restored(_)) && variable_answers(answers).is_empty();
    Teaching {
        name: draft.position(position),
        group,
        space,
        anchor: match anchor {
            Anchor::Absolute => Anchor::Absolute,
            Anchor::Position(base) if draft.position_name(&base.name) != "POSITION" => {
                Anchor::Position(draft.position(base))
            }
            Anchor::Position(_) | Anchor::Current => Anchor::Current,
        },
        values,
        checked_at: is_checked.then(|| Place::new(&draft.program.file, line.number, line.span)),
    }
}

/// A program cannot answer questions, so the values are taught beforehand to a position of their own, and copied.
pub fn record(
    draft: &mut Draft,
    line: &Line,
    position: &Reference,
    space: Space,
    anchor: &Anchor<Reference>,
    answers: &Answers<Written>,
) -> Result<(), Message> {
    let variables = variable_answers(answers);
    // Set one coordinate at a time, an absolute pose could pass through one that is out of reach.
    if !variables.is_empty() && line.keyword == Keyword::Teach {
        return Err(msg!("unexportable_teach"));
    }
    let mut teaching = teaching(draft, line, position, space, anchor, answers);
    let base_varies =
        matches!(anchor, Anchor::Position(base) if matches!(base.index.as_deref(), Some(Operand::Variable(_))));
    let moves = teaching.name == "POSITION";
    if teaching.values.contains(&None) || base_varies || (moves && !variables.is_empty()) {
        return Err(msg!("unexportable_record", command = line.keyword.name()));
    }
    let shared = &mut *draft.shared;
    let constant = shared.names.fresh(Namespace::Positions, "K");
    let target = std::mem::replace(&mut teaching.name, constant.clone());
    let first_axis = teaching.group.first_axis();
    shared.setup.positions.push(PositionDeclaration {
        sized: SizedName::single(&constant),
        group: teaching.group,
    });
    shared.setup.teach(teaching);
    draft.push(if moves {
        format!("MOVE {constant}")
    } else {
        format!("SETP {target} = {constant}")
    });
    for (index, value) in variables {
        let value = draft.value(value);
        draft.push(match space {
            Space::Cartesian => format!("SETPVC {target} {} {value}", COORDINATES[index]),
            Space::Joint => format!("SETPV {target} {} {value}", first_axis + index as i32),
        });
    }
    Ok(())
}

/// The values on a line that are not numbers, each with its place among the five.
fn variable_answers(answers: &Answers<Written>) -> Vec<(usize, &Operand)> {
    let Answers::Inline(values) = answers else {
        return Vec::new();
    };
    values
        .iter()
        .enumerate()
        .filter(|(_, value)| matches!(value, Operand::Variable(_)))
        .collect()
}

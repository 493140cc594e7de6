//! The arguments of each command, as chumsky parsers over one line's tokens.

use chumsky::prelude::*;

use super::rules::{
    Piece, Rule, bare, items, new_variable, number, operand, optional, pair, position, position_name, program, token,
    variable, variable_name, word, words,
};
use super::{Declaration, Declared, Name, Operand, Reference, Statement, Written};
use crate::lang::action::{
    Action, Anchor, Answers, AxisChoice, Backup, Bank, Binary, COORDINATES, ComAction, Comparison, Condition,
    ConsoleAction, Coordinate, Dialogue, Expression, Fold, Group, GroupName, MotionAction, PositionAction, ProfileName,
    Report, Route, Space, Subject, Switch, SystemAction, TaskAction, Unary,
};
use crate::lang::commands::Keyword;

/// Parses what follows `keyword` on its line.
pub fn arguments<'a>(keyword: Keyword) -> Rule<'a, Statement> {
    use Keyword as K;
    let arm = Declared::Position(Group::A);
    let peripheral = Declared::Position(Group::B);
    let user_memory = Backup {
        variables: true,
        positions: true,
        programs: true,
        parameters: false,
    };
    match keyword {
        K::Program => program().map(Statement::Program).boxed(),
        K::End => bare(Statement::End),
        K::Comment => any().repeated().to(Statement::Comment).boxed(),

        K::Define => declare(Declared::Private, new_variable().map(|name| (name, None))),
        K::Global => declare(Declared::Global, new_variable().map(|name| (name, None))),
        K::Dim => declare(Declared::Private, sized()),
        K::Dimg => declare(Declared::Global, sized()),
        K::Defp | K::Defpa => declare(arm, position_name().map(|name| (name, None))),
        K::Defpb => declare(peripheral, position_name().map(|name| (name, None))),
        K::Dimp | K::Dimpa => declare(arm, sized()),
        K::Dimpb => declare(peripheral, sized()),
        K::Defpc => declare_independent(position_name().map(|name| (name, None)).boxed()),
        K::Dimpc => declare_independent(sized()),
        K::Delvar => system(variable_name().map(SystemAction::DeleteVariable)),
        K::Set => assigned()
            .then(expression())
            .map(|(target, value)| Statement::Set { target, value })
            .boxed(),

        K::If => branch(Fold::First),
        K::Andif => branch(Fold::And),
        K::Orif => branch(Fold::Or),
        K::Else => bare(Statement::Else),
        K::Endif => bare(Statement::EndIf),
        K::For => group((assigned(), operand(), word("TO"), operand()))
            .map(|(counter, first, (), last)| Statement::For { counter, first, last })
            .boxed(),
        K::Endfor => bare(Statement::EndFor),
        K::Label => number().map(Statement::Label).boxed(),
        K::Goto => number().map(Statement::Goto).boxed(),
        K::Gosub => program().map(Statement::Gosub).boxed(),

        K::Run => task(
            program()
                .then(optional())
                .map(|(program, priority)| TaskAction::Run { program, priority }),
        ),
        K::Priority => task(
            program()
                .then(operand())
                .map(|(program, priority)| TaskAction::Priority { program, priority }),
        ),
        K::Stop => task(program().or_not().map(TaskAction::Stop)),
        K::A | K::Abort => task(program().or_not().map(TaskAction::Abort)),
        K::Suspend => task(program().map(TaskAction::Suspend)),
        K::Continue => task(program().map(TaskAction::Continue)),
        K::Delay => task(operand().map(TaskAction::Delay)),
        K::Wait => task(condition().map(TaskAction::Wait)),
        K::Pend => {
            task(pair(variable(), "FROM", variable()).map(|(target, source)| TaskAction::Pend { target, source }))
        }
        K::Post => task(pair(operand(), "TO", variable()).map(|(value, target)| TaskAction::Post { value, target })),
        K::Qpend => task(
            pair(variable(), "FROM", variable_name()).map(|(target, queue)| TaskAction::QueuePend { target, queue }),
        ),
        K::Qpost => {
            task(pair(operand(), "TO", variable_name()).map(|(value, queue)| TaskAction::QueuePost { value, queue }))
        }
        K::Trigger => task(group((program(), word("BY"), signal(), optional())).map(
            |(program, (), (bank, line), state)| TaskAction::Trigger {
                program,
                bank,
                line,
                state,
            },
        )),

        K::Delp => edit(position_name().map(|position| PositionAction::Delete {
            position,
            confirmed: None,
        })),
        K::Undef => edit(position().map(|position| match position.index {
            Some(_) => PositionAction::Undefine(position),
            None => PositionAction::UndefineAll(position.name),
        })),
        K::Here => edit(position().map(PositionAction::Here)),
        K::Herer => edit(
            record(Space::Joint, bare(Anchor::Current)).or(position()
                .then(position())
                .map(|(position, base)| PositionAction::HereRelative { position, base })),
        ),
        K::Teach => edit(record(Space::Cartesian, bare(Anchor::Absolute))),
        K::Teachr => edit(
            record(Space::Cartesian, bare(Anchor::Current))
                .or(record(Space::Cartesian, position().map(Anchor::Position).boxed())),
        ),
        K::Setp => edit(pair(position(), "=", position()).map(|(to, from)| PositionAction::Copy { to, from })),
        K::Setpv => edit(record(Space::Joint, bare(Anchor::Absolute)).or(set(Space::Joint))),
        K::Setpvc => edit(set(Space::Cartesian)),
        K::Shift => edit(shift(Space::Joint)),
        K::Shiftc => edit(shift(Space::Cartesian)),

        K::Move | K::Moved => travel(position().map(Route::Joint), optional(), keyword == K::Moved),
        K::Movel | K::Moveld => travel(position().map(Route::Line), optional(), keyword == K::Moveld),
        K::Movec | K::Movecd => {
            let route = position().then(position()).map(|(end, via)| Route::Arc { end, via });
            travel(route, bare(None), keyword == K::Movecd)
        }
        K::Moves | K::Movesd => {
            let route = group((position_name(), operand(), operand())).map(|(vector, first, last)| Route::Through {
                vector,
                first,
                last,
            });
            travel(route, optional(), keyword == K::Movesd)
        }
        K::Speed | K::Speeda => {
            motion(operand().map(|percent| MotionAction::Speed(AxisChoice::Group(Group::A), percent)))
        }
        K::Speedb => motion(operand().map(|percent| MotionAction::Speed(AxisChoice::Group(Group::B), percent))),
        K::Speedc => motion(
            operand()
                .then(operand())
                .map(|(percent, axis)| MotionAction::Speed(AxisChoice::One(axis), percent)),
        ),
        K::Mprofile => motion(
            words(&[("PARABOLE", ProfileName::Parabole), ("TRAPEZE", ProfileName::Trapeze)])
                .then(group_name().or_not())
                .map(|(profile, group)| MotionAction::Profile(profile, group.unwrap_or(GroupName::A))),
        ),
        K::Exact => motion(group_name().or(group_off()).to(MotionAction::Exact)),
        K::Clrbuf => motion(axes().map(MotionAction::ClearBuffer)),
        K::Clrbufa => motion(bare(MotionAction::ClearBuffer(AxisChoice::Group(Group::A)))),
        K::Clrbufb => motion(bare(MotionAction::ClearBuffer(AxisChoice::Group(Group::B)))),
        K::Con | K::Coff => servos(axes(), keyword == K::Con),
        K::Cona | K::Coffa => servos(bare(AxisChoice::Group(Group::A)), keyword == K::Cona),
        K::Conb | K::Coffb => servos(bare(AxisChoice::Group(Group::B)), keyword == K::Conb),
        K::Home => motion(optional().map(MotionAction::Home)),
        K::Hhome => motion(operand().map(MotionAction::HardHome)),
        K::Open | K::Close => motion(optional().map(move |force| MotionAction::Grip {
            close: keyword == K::Close,
            force,
        })),
        K::Jaw => motion(
            operand()
                .then(optional())
                .map(|(percent, ticks)| MotionAction::Jaw { percent, ticks }),
        ),

        K::Print => console(items(operand(), 1).map(|items| ConsoleAction::Print { items, new_line: false })),
        K::Println => console(items(operand(), 0).map(|items| ConsoleAction::Print { items, new_line: true })),
        K::Read => console(items(variable(), 1).map(ConsoleAction::Read)),
        K::Get => console(variable().map(ConsoleAction::Get)),
        K::Cls => console(bare(ConsoleAction::Clear)),

        K::Enable => enable(true),
        K::Disable => report(word("?").to(Report::DisabledLines)).or(enable(false)).boxed(),

        K::Listp => report(bare(Report::Positions)),
        K::Listpv => report(position().map(Report::Position)),
        K::Listvar => report(bare(Report::Variables)),
        K::Stat => report(bare(Report::Tasks)),
        K::Show => report(
            words(&[
                ("DIN", Report::Lines(Bank::In)),
                ("DOUT", Report::Lines(Bank::Out)),
                ("ENCO", Report::Encoders),
                ("SPEED", Report::Speed),
            ])
            .or(word("DAC").ignore_then(operand()).map(Report::Dac))
            .or(word("PAR").ignore_then(operand()).map(Report::Parameter)),
        ),
        K::Ver => report(bare(Report::Version)),
        K::Help => report(token("command", |token| Keyword::find(token.text)).map(Report::Help)),
        K::Free => report(bare(Report::Free)),
        K::Dir => report(bare(Report::Directory)),
        K::List => report(program().or_not().map(Report::Listing)),
        K::Send => report(program().map(Report::BackupOf).or(bare(Report::Backup(Backup {
            parameters: true,
            ..user_memory
        })))),
        K::Sendprog => report(bare(Report::Backup(user_memory))),
        K::Sendvar => report(bare(Report::Backup(Backup {
            variables: true,
            ..Backup::default()
        }))),
        K::Sendpoint => report(bare(Report::Backup(Backup {
            positions: true,
            ..Backup::default()
        }))),
        K::Sendpar => report(bare(Report::Backup(Backup {
            parameters: true,
            ..Backup::default()
        }))),

        K::Sencom => com(operand().map(ComAction::Send)),
        K::Getcom => com(variable().map(ComAction::Get)),
        K::Prcom => com(items(operand(), 1).map(|items| ComAction::Print {
            items,
            ends_line: false,
        })),
        K::Prlncom => com(items(operand(), 0).map(|items| ComAction::Print { items, ends_line: true })),
        K::Readcom => com(variable().map(ComAction::Read)),
        K::Clrcom => com(bare(ComAction::Clear)),

        K::Force => report(word("?").to(Report::DisabledLines))
            .or(system(
                signal()
                    .then(operand())
                    .map(|((bank, line), state)| SystemAction::Force { bank, line, state }),
            ))
            .boxed(),
        // The parser fills in the text, which tokens do not keep.
        K::At => system(
            any()
                .labelled("command")
                .repeated()
                .at_least(1)
                .to(SystemAction::Forward(String::new())),
        ),
        K::Echo | K::Noecho => system(bare(SystemAction::Switch(Switch::Echo, keyword == K::Echo))),
        K::Quiet | K::Noquiet => system(bare(SystemAction::Switch(Switch::Quiet, keyword == K::Quiet))),
        K::Lson | K::Lsoff => system(bare(SystemAction::Switch(Switch::HomeSwitches, keyword == K::Lson))),
        K::IntOn | K::IntOff => system(operand().repeated().at_least(1).collect().map(SystemAction::Integral)),
        K::Ton => system(optional().map(SystemAction::ThermicOn)),
        K::Clr => system(
            word("*")
                .to(None)
                .or(operand().map(Some))
                .map(SystemAction::ClearEncoder),
        ),
        K::Attach => {
            let off = group_off().map(SystemAction::Detach);
            report(word("?").to(Report::Attached))
                .or(system(off.or(position_name().map(SystemAction::Attach))))
                .boxed()
        }
        K::Let => system(
            group((word("PAR"), operand(), word("=").or_not(), operand()))
                .map(|((), number, _, value)| SystemAction::LetParameter { number, value }),
        ),
        K::Init => system(words(&[("CONTROL", ()), ("PROFILE", ())]).to(SystemAction::ApplyParameters))
            .or(dialogue(word("EDITOR").to(Subject::Erase)))
            .boxed(),
        K::Test => system(bare(SystemAction::Test)),
        K::Copy => system(
            program()
                .then(program())
                .map(|(from, to)| SystemAction::CopyProgram { from, to: to.text }),
        ),
        K::Rename => system(
            program()
                .then(program())
                .map(|(from, to)| SystemAction::RenameProgram { from, to: to.text }),
        ),

        K::Edit => dialogue(program().map(|name| name.text).or_not().map(Subject::Edit)),
        K::Remove => dialogue(program().map(|name| Subject::Remove(name.text))),
        K::Empty => dialogue(program().map(|name| Subject::Empty(name.text))),
        K::Receive => dialogue(program().map(|name| name.text).or_not().map(Subject::Receive)),
        K::Append => dialogue(bare(Subject::Append)),
        K::Config => report(word("?").to(Report::Configuration))
            .or(dialogue(bare(Subject::Configure)))
            .boxed(),
        K::Toff => dialogue(number().or_not().map(Subject::ThermicOff)),

        // The parser unwraps DO, and the line editor reads its own commands, before a line gets here.
        K::Do | K::S | K::P | K::L | K::Del | K::Exit => bare(Statement::Broken),
    }
}

fn act<'a, T: 'a>(family: fn(T) -> Action<Written>, piece: impl Piece<'a, T>) -> Rule<'a, Statement> {
    piece.map(move |action| Statement::Act(family(action))).boxed()
}

fn task<'a>(piece: impl Piece<'a, TaskAction<Written>>) -> Rule<'a, Statement> {
    act(Action::Task, piece)
}

fn edit<'a>(piece: impl Piece<'a, PositionAction<Written>>) -> Rule<'a, Statement> {
    act(Action::Position, piece)
}

fn motion<'a>(piece: impl Piece<'a, MotionAction<Written>>) -> Rule<'a, Statement> {
    act(Action::Motion, piece)
}

fn console<'a>(piece: impl Piece<'a, ConsoleAction<Written>>) -> Rule<'a, Statement> {
    act(Action::Console, piece)
}

fn report<'a>(piece: impl Piece<'a, Report<Written>>) -> Rule<'a, Statement> {
    act(Action::Report, piece)
}

fn system<'a>(piece: impl Piece<'a, SystemAction<Written>>) -> Rule<'a, Statement> {
    act(Action::System, piece)
}

fn com<'a>(piece: impl Piece<'a, ComAction<Written>>) -> Rule<'a, Statement> {
    act(
        |(port, action)| Action::Com(port, action),
        operand().then_ignore(word(",").or_not()).then(piece),
    )
}

fn dialogue<'a>(subject: impl Piece<'a, Subject>) -> Rule<'a, Statement> {
    act(
        |subject| {
            Action::Dialogue(Dialogue {
                subject,
                replies: Vec::new(),
            })
        },
        subject,
    )
}

fn declare_independent<'a>(one: Rule<'a, (Name, Option<i32>)>) -> Rule<'a, Statement> {
    let axis = token("axis", |token| Group::independent(token.text.parse().ok()?));
    let declaration = one.then(axis).map(|((name, length), group)| Declaration {
        kind: Declared::Position(group),
        name,
        length,
    });
    declaration
        .map(|declaration| Statement::Declare(vec![declaration]))
        .boxed()
}

fn declare<'a>(kind: Declared, one: impl Piece<'a, (Name, Option<i32>)>) -> Rule<'a, Statement> {
    let declaration = one.map(move |(name, length)| Declaration { kind, name, length });
    declaration
        .repeated()
        .at_least(1)
        .collect()
        .map(Statement::Declare)
        .boxed()
}

fn sized<'a>() -> Rule<'a, (Name, Option<i32>)> {
    new_variable()
        .then(number().map(Some).delimited_by(word("["), word("]")))
        .boxed()
}

fn assigned<'a>() -> Rule<'a, Reference> {
    variable().then_ignore(word("=")).boxed()
}

/// Operators are not reserved, so a form counts only if it reaches the end of the line.
fn expression<'a>() -> Rule<'a, Expression<Written>> {
    let read = |name, space| word(name).ignore_then(position()).then(coordinate(space));
    let forms = [
        words(&Unary::WORDS)
            .then(operand())
            .map(|(operator, value)| Expression::Unary(operator, value))
            .boxed(),
        (read("PVAL", Space::Joint).or(read("PVALC", Space::Cartesian)))
            .map(|(position, coordinate)| Expression::Coordinate(position, coordinate))
            .boxed(),
        word("PAR").ignore_then(operand()).map(Expression::Parameter).boxed(),
        word("PSTATUS").ignore_then(position()).map(Expression::Status).boxed(),
        (operand().then(words(&Binary::WORDS).labelled("operator").then(operand()).or_not()))
            .map(|(left, rest)| match rest {
                Some((operator, right)) => Expression::Binary(left, operator, right),
                None => Expression::Value(left),
            })
            .boxed(),
    ];
    choice(forms.map(|form| form.then_ignore(end())))
        .labelled("value")
        .boxed()
}

fn branch<'a>(fold: Fold) -> Rule<'a, Statement> {
    condition().map(move |condition| Statement::If(fold, condition)).boxed()
}

fn condition<'a>() -> Rule<'a, Condition<Written>> {
    let compared = words(&Comparison::WORDS).labelled("comparison").then(operand());
    (operand().then(compared.or_not()))
        .map(|(left, rest)| {
            let (comparison, right) = rest.unwrap_or((Comparison::Greater, Operand::Number(0)));
            Condition {
                left,
                comparison,
                right,
            }
        })
        .boxed()
}

fn record<'a>(space: Space, anchor: Rule<'a, Anchor<Reference>>) -> Rule<'a, PositionAction<Written>> {
    let inline = operand()
        .repeated()
        .exactly(COORDINATES.len())
        .collect()
        .map(Answers::Inline);
    group((position(), anchor, inline.or(bare(Answers::Prompted)), end()))
        .map(move |(position, anchor, answers, ())| PositionAction::Record {
            position,
            space,
            anchor,
            answers,
        })
        .boxed()
}

fn set<'a>(space: Space) -> Rule<'a, PositionAction<Written>> {
    group((position(), coordinate(space), operand()))
        .map(|(position, coordinate, value)| PositionAction::Set {
            position,
            coordinate,
            value,
        })
        .boxed()
}

fn shift<'a>(space: Space) -> Rule<'a, PositionAction<Written>> {
    group((position(), word("BY"), coordinate(space), operand()))
        .map(|(position, (), coordinate, by)| PositionAction::Shift {
            position,
            coordinate,
            by,
        })
        .boxed()
}

fn coordinate<'a>(space: Space) -> Rule<'a, Coordinate<Written>> {
    match space {
        Space::Joint => operand().map(Coordinate::Axis).boxed(),
        Space::Cartesian => token("coordinate", |token| {
            COORDINATES
                .iter()
                .position(|name| token.is(name))
                .map(Coordinate::Cartesian)
        }),
    }
}

fn travel<'a>(
    route: impl Piece<'a, Route<Written>>,
    ticks: Rule<'a, Option<Operand>>,
    wait: bool,
) -> Rule<'a, Statement> {
    motion(
        route
            .then(ticks)
            .map(move |(route, ticks)| MotionAction::Move { route, ticks, wait }),
    )
}

fn group_name<'a>() -> Rule<'a, GroupName> {
    words(&[("A", GroupName::A), ("B", GroupName::B), ("C", GroupName::C)])
}

fn group_off<'a>() -> Rule<'a, GroupName> {
    words(&[("OFFA", GroupName::A), ("OFFB", GroupName::B), ("OFFC", GroupName::C)])
}

fn axes<'a>() -> Rule<'a, AxisChoice<Written>> {
    optional()
        .map(|axis| axis.map_or(AxisChoice::All, AxisChoice::One))
        .boxed()
}

fn servos<'a>(axes: Rule<'a, AxisChoice<Written>>, on: bool) -> Rule<'a, Statement> {
    motion(axes.map(move |axes| MotionAction::Servos { axes, on }))
}

fn signal<'a>() -> Rule<'a, (Bank, Operand)> {
    words(&[("IN", Bank::In), ("OUT", Bank::Out)]).then(operand()).boxed()
}

fn enable<'a>(enabled: bool) -> Rule<'a, Statement> {
    act(
        Action::System,
        signal().map(move |(bank, line)| SystemAction::EnableLine { bank, line, enabled }),
    )
}

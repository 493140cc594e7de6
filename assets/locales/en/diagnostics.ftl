## Pieces of other messages

severity-error = error
severity-warning = warning
did-you-mean = Did you mean { $name }?
either = { $first } or { $second }
both = { $first } and { $second }
expected = { $what ->
        [value] a number or a variable
        [number] a number
        [variable] a variable
        [name] a name that starts with a letter
        [position] a position
        [program] a program's name
        [operator] an operator
        [comparison] a comparison (= <> < <= > >=)
        [coordinate] X, Y, Z, P or R
        [text] text in quotes
        [command] a command
        [axis] an axis from 7 to 11
        [end] the end of the line
       *[word] `{ $what }`
    }
hint-forms = Write it as: { $forms }
hint-remove = Remove the line.
hint-or = Did you mean { $name }? If not: { $advice }
hint-array = It has an index, so declare it with its size, as in { $declaration }.
hint-one-operator = SET takes one operator at most. Split the calculation over several lines.
joint-base = base
joint-shoulder = shoulder
joint-elbow = elbow
joint-pitch = pitch
joint-roll = roll
past-limit = { $joint } would need { $needs }°, its limit is { $limit }°
past-16-bits = { $count } is outside -32768 to 32767, the counts that a position can hold
out-of-reach = the wrist would be { $needs } mm from the shoulder, and the arm reaches { $reach } mm
near-axis = this arm is beside its base's axis, and its tip cannot come within { $mm } mm of that
joint-jump = a joint would have to jump, as when the tip crosses the base's axis

## Errors in the source

syntax_unknown-command = unrecognized command `{ $word }`
    .help = A line starts with a command. HELP lists them all.
syntax_unexpected = expected { $expected }, found `{ $found }`
syntax_incomplete = the line ends too soon: expected { $expected }
syntax_unclosed-text = this text has no closing quote
    .help = End it with " on the same line.
syntax_character = `{ $character }` has no meaning here
    .help = Names use A to Z, digits and the underscore. Text goes in double quotes.
syntax_big-number = { $number } is too large
    .help = Numbers run from -2147483647 to 2147483647.
syntax_answers = this command asks for { $asked } values, and gets { $given }
    .help = Put one number on each following line, or all five on the command's own line. An empty line keeps the old value.
syntax_answer = `{ $reply }` is not a whole number
    .help = Type a number, or just Enter to keep the old value.
syntax_comment = a comment does not start with { $mark } in ACL, but with *
syntax_quotes = text goes in double quotes
syntax_one-word = { $command } is one word
syntax_begin = ACL has no BEGIN: a program starts right after its PROGRAM line
syntax_foreign = ACL has no { $word }; its command for that is { $ours }
syntax_sleep = ACL has no { $word }; it has DELAY, which counts hundredths of a second
syntax_no-such = ACL has no { $word } of that kind
    .help = Choose with IF, and leave a loop or skip ahead with GOTO and a LABEL.
syntax_import = ACL has no { $word }
    .help = Remove the line. All the files of a project are loaded together.
syntax_switch = ACL has no SWITCH
    .help = Write an IF and an ENDIF for each case.
syntax_semicolon = a comment starts at the ; so what follows it would not run
syntax_one-command = a line holds one command
    .help = Give each command a line of its own.
syntax_form = this is not how ACL writes { $command }
    .help = Write it as: { $forms }
syntax_format = PRINT has no formats: it takes texts and values in turn
syntax_scale = { $name } comes after a scale factor, so that its result is a whole number
syntax_list = ACL has no lists
    .help = Declare an array with DIM, and SET each element on a line of its own.
syntax_mixed = each further condition is an ANDIF or an ORIF line, and they count from the top down: AND does not come before OR, so check their order
syntax_for-end = a FOR gives its first value and its last, and that one is included
    .help = First SET LAST = { $end } - 1, and then FOR { $counter } = { $first } TO LAST.
syntax_call = the program { $name } is called with GOSUB
syntax_operator = ACL writes `{ $theirs }` as `{ $ours }`
syntax_power = ACL has no powers
    .help = Multiply, on several lines or in a FOR.
syntax_update = ACL has no `{ $operator }`
syntax_equals = an assignment needs `=`
syntax_no-equals = { $command } is a command, and takes no `=`
syntax_set = an assignment starts with SET
syntax_initial = { $command } only declares; the value needs a SET
syntax_one-line-if = what an IF does goes on lines of its own, up to an ENDIF
syntax_joined = conditions are not joined with `{ $theirs }`: each further one is an ANDIF or an ORIF line
syntax_wait-joined = WAIT takes one condition
    .help = Put two WAITs in a row, or loop with LABEL, IF, ORIF and GOTO.
syntax_not = a condition cannot be negated; compare with 0
syntax_between = a condition makes one comparison
syntax_sum-in = { $command } cannot calculate
    .help = Work the value out first with SET, in a variable, and use that here.
syntax_sum-in-index = an index cannot be a calculation such as { $index }
    .help = Work it out first with SET, in a variable, and use that as the index.
syntax_for = a FOR gives its first value and its last, with = and TO
syntax_step = FOR has no step: it always counts by one
    .help = Count by one, and work the other value out with SET inside the loop.
syntax_index = an index goes in square brackets
syntax_arguments = a program takes no arguments, and returns no value
    .help = Declare a variable with GLOBAL; one program sets it, and the other reads it.
syntax_brackets = ACL has no round brackets
syntax_long-sum = SET takes one operator, and no brackets
    .help = Split the calculation over several lines, with a variable for each part.
syntax_separator = the parts of a line are separated by blanks, not by `{ $mark }`
syntax_negative = a minus sign goes only before a number
syntax_text-value = a variable holds a whole number, not a text
    .help = Give the text to PRINT directly.
syntax_needs-dim = { $name } has a size, so it is declared with { $command }
syntax_needs-no-dim = { $name } has no size, so it is declared with { $command }
syntax_one-name = { $command } declares one name to a line
syntax_is-position = { $wrong } is for variables; a position is copied with { $right }
syntax_is-variable = { $wrong } is for positions; a variable is given a value with { $right }
syntax_cartesian = { $wrong } takes an axis number; for X, Y, Z, P and R there is { $right }
syntax_joint = { $wrong } takes X, Y, Z, P or R; for an axis number there is { $right }
syntax_missing = { $command } needs the word { $word }
syntax_extra = { $command } takes no `{ $word }`
syntax_field = a position's coordinate is read with PVALC, and changed with SETPVC
syntax_home = the home position is called 0
syntax_coordinates = { $command } goes to a named position, not to coordinates
    .help = Declare one with DEFP, give it the coordinates with TEACH, and move to that.
syntax_ticks = { $command } takes no unit: time is counted by DELAY, in hundredths of a second
syntax_goto-program = GOTO jumps to a LABEL, and { $name } is a program
syntax_signal = ACL writes `{ $theirs }` as `{ $ours }` here
syntax_truth = ACL has no { $theirs }; it is { $ours }
syntax_unquoted = text needs quotes; without them each word is a variable
syntax_braces = ACL has no braces: a block ends with a word of its own
syntax_opening = a line that opens a block does not end in `{ $mark }` in ACL
syntax_closer = this block ends with { $ours }, not with `{ $theirs }`
syntax_else-if = ACL has no ELSE IF: the second IF goes inside the ELSE, with an ENDIF of its own
syntax_alone = { $command } stands alone on its line
syntax_while = ACL has no { $word }: such a loop is a LABEL, an IF and a GOTO
syntax_return = ACL has no RETURN: a program returns when it reaches its END
    .help = To leave early, GOTO a LABEL just before END.
syntax_named-label = a label is a number, not a name such as { $name }
controller-b_seconds = { $number } is no whole number; time is counted in hundredths of a second
controller-b_tenths = { $number } is no whole number; lengths are tenths of a millimetre, and angles tenths of a degree
controller-b_percent = { $number } is no whole number; speed is a percentage from 1 to 100
controller-b_whole = { $number } is a decimal number, and ACL has only whole ones
    .help = Count in a smaller unit: 25 tenths for 2.5.
pasted_colours = this text has a terminal's colour codes in it
    .help = Take them out, or capture it again as plain text.
pasted_entities = this text has a web page's codes in it, such as &lt; for <
    .help = Type the signs themselves.
pasted_breaks = these lines end in a word processor's line breaks, so they read as one
    .help = Replace the breaks with ordinary line ends.
pasted_fence = this is a Markdown fence, which is no part of the program
    .help = Keep only what is between the fences.
pasted_dash = `{ $letter }` ({ $code }) is a dash, as word processors make, and not a minus sign
    .help = Type - in its place, here and wherever else it stands.
pasted_invisible = there is an invisible mark ({ $code }) here
    .help = Delete it, or type the line again.
pasted_look-alike = `{ $letter }` ({ $code }) only looks like `{ $plain }`
    .help = Type { $plain } in its place, on an English or Spanish keyboard.
pasted_ligature = `{ $letter }` is a ligature, as PDFs have: one character for `{ $plain }`
    .help = Type { $plain } in its place.
pasted_numbers = these lines were copied together with their numbers
    .help = Take the number off each line.
pasted_spacing = this text is double-spaced, and after TEACH an empty line is an answer
    .help = Take out every second line.
undeclared_private = { $name } is private to { $owner }, so no other program sees it
    .help = To share it, declare it with GLOBAL { $name } in place of the DEFINE in { $owner }.
undeclared_is-variable = { $name } is a variable, and a position is needed here
    .help = To choose a position by number, declare a vector with DIMP, and use { $name } as its index.
undeclared_is-position = { $name } is a position, and a number is needed here
    .help = Read one coordinate into a variable first, with SET and PVALC { $name }.
commented-out = `{ $command }` is not run, since a comment starts at the ;
    .help = Put each command on a line of its own.
waits-for-nothing = WAIT { $ticks } does not wait: WAIT takes a condition, and this one always holds
    .help = To let time pass, use DELAY { $ticks }, in hundredths of a second.
hides-global = this gives { $program } its own { $name }, which hides the global { $name } that { $other } uses
    .help = To share it, take { $name } out of this line. Otherwise choose another name.
declared-guess = The size of { $name } is a guess: { $length }. Correct it if it needs more.
offer-fix = --fix would mend { $count } of these.
fixed = Mends made: { $count }.
wrong-mode_direct = { $command } works in DIRECT mode only, not in a program
    .help = Type it at the console, or move it outside PROGRAM ... END.
wrong-mode_edit = { $command } works in EDIT mode only, that is, in a program
    .help = Put it in a program and RUN that.
wrong-mode_prompt = { $command } asks its questions in DIRECT mode only, not in a program
    .help = Move it outside PROGRAM ... END, or put the five values on the same line.
unclosed_program = program { $name } has no END
    .help = Add END after its last line.
unclosed_block = this { $command } has no { $closer }
    .help = Add { $closer } after the last line that belongs to it.
unmatched_end = there is no program to end here
    .help = END closes a PROGRAM. A block closes with ENDIF or ENDFOR.
unmatched_closer = { $command } without { $opener }
    .help = Remove it, or add the { $opener } that it belongs to.
unmatched_else = the IF on line { $line } already has an ELSE
    .help = For a third case, put another IF inside the ELSE.
unmatched_andif = { $command } must come right after IF, ANDIF or ORIF
    .help = Keep all of a condition's lines together.
label_range = a label is a number from 0 to 9999
    .help = Choose a number in that range.
label_twice = LABEL { $label } is already on line { $line }
    .help = Give each label of a program its own number.
label_missing = this program has no LABEL { $label }
    .help = Add LABEL { $label }. A GOTO cannot leave its program.
undeclared_variable = variable { $name } is not declared
    .help = Declare it with DEFINE { $name }, or GLOBAL { $name } to share it.
undeclared_position = position { $name } is not declared
    .help = Declare it with DEFP { $name }.
undeclared_program = there is no program { $name }
    .help = Write it as PROGRAM { $name } ... END, or load the file that has it.
redeclared_shape = { $name } is already declared as { $old }
    .help = Declare it the same way each time, or choose another name.
redeclared_system = { $name } is a system variable
    .help = Choose another name.
redeclared_program = there is already a program { $name }, at { $file }:{ $line }
    .help = Rename one of the two.
read-only_name = { $name } is read-only
    .help = Copy it to a name of your own, and change that.
read-only_system = { $name } belongs to the system
    .help = Use a name that you have declared.
no-effect = setting { $name } has no effect
    .help = The controller overwrites it on the next tick. Keep the value in a variable of your own.
shape_needs-index = { $name } needs an index
    .help = Write { $name }[1] to { $name }[{ $length }].
shape_no-index = { $name } is not an array or a vector, so it takes no index
    .help = To have several, declare it with { $array } { $name }[n] in place of { $single } { $name }.
shape_vector = { $name } is a single position, and MOVES needs a vector
    .help = Declare it with DIMP { $name }[n].
shape_queue = a queue must be a global array of at least 2 elements, and { $name } is not
    .help = Declare it with DIMG { $name }[n]. It holds n - 1 items.
shape_current = { $name } is wherever the arm is, not a stored position
    .help = Use a position that you have declared with DEFP.

## Limits

limit_line = this line is longer than the limit of { $most } bytes
    .help = Split it.
limit_name = this name is longer than the limit of { $most } characters
    .help = The real controller allows 5.
limit_index = indices are nested deeper than the limit of { $most }
    .help = Put the inner index in a variable first.
limit_nesting = IF and FOR are nested deeper than the limit of { $most }
    .help = Move the inner blocks to a program of their own, and GOSUB it.
limit_elements = the size of { $name } must be from 1 to the limit of { $most }
    .help = Choose a size in that range.
limit_memory = { $name } does not fit: the memory limit is { $most } in all
    .help = Make the arrays or vectors smaller.
limit_file = { $path } is larger than the limit of { $most } MB
limit_files = { $path } has more programs than the limit of { $most } files
limit_output = the output was cut at the limit of { $most } MB
more-diagnostics = ... and { $count } more; the limit shown is { $most }.

## Faults

overflow_range = { $sum } is outside -2147483647 to 2147483647
    .help = Scale the numbers down, or divide before you multiply.
overflow_divide = { $sum } divides by zero
    .help = Test the divisor with IF first.
overflow_log = { $sum } takes the logarithm of a number that is not positive
    .help = LOG needs an argument above 0, in ten-thousandths.
overflow_tan = { $sum } is infinite
    .help = TAN has no value at 90° or 270°.
index = { $name }[{ $index }] does not exist
    .help = The index must be from 1 to { $length }.
index_queue = { $name }[1] is { $count }, and it must count the queue's items, from 0 to { $capacity }
    .help = Set the whole array to 0 before its first use, and then leave it to QPOST and QPEND.
deleted_variable = variable { $name } was deleted
    .help = Move the DELVAR after its last use.
deleted_position = position { $name } was deleted
    .help = Move the DELP after its last use.
in-use = { $name } cannot be deleted: { $program } uses it on line { $line }
    .help = Take it out of the program first.
unrecorded = { $name } is declared but has never been recorded
    .help = Record it first: jog there and type HERE { $name }, or use TEACH { $name }.
unrecorded_edit = { $name } has no values to change yet
    .help = Record it first, with HERE { $name } or SETP, and then edit it.
unrecorded_answer = an answer was left empty, and { $name } has no old value to keep
    .help = Give every value the first time that you record it.
unreachable = { $why }
    .help = Bring the point closer, or change the pitch. Units are 0.1 mm and 0.1°, and every step of an edit must stay within reach.
bad-point = { $why }
    .help = Record the position where every axis is within its range. TEACH takes tenths of a millimetre and of a degree.
out-of-range = { $why }
    .help = Move the arm back within its limits before you record.
trajectory = the path left the arm's range: { $why }
    .help = The servos are off: type CON. Add a point in between, or use MOVE, which needs no straight line.
no-arc = the arm, { $via } and { $end } do not make a circle
    .help = The three points must be different, and not on one line. MOVEC takes the end first, then the point to pass through.
chain_long = the bases of { $name } go round in a loop, or number more than { $most }
    .help = Make the chain end in an absolute position.
chain_floating = the bases of { $name } end in an offset from the current position
    .help = Make the chain end in an absolute position.
bad-axis_position = { $name } has no axis { $axis }
    .help = Its axes are { $first } to { $last }.
bad-axis_missing = there is no axis { $axis }
    .help = The arm is axes 1 to 5, the gripper 6, and the peripherals 7 and 8.
incompatible_cartesian = { $name } is not a position of the arm, so it has no X, Y or Z
    .help = Use MOVE, SETPV and SHIFT with peripheral positions.
incompatible_groups = { $first } and { $second } belong to different groups of axes
    .help = Declare both for the same group.
other-group = { $name } is a position of group { $group }
    .help = Select that group first, or record another position.
incompatible_joint-offset = { $name } is an offset in encoder counts
    .help = Change it with SETPV or SHIFT.
incompatible_xyz-offset = { $name } is an offset in X, Y, Z, P and R
    .help = Change it with SETPVC or SHIFTC.
servos-off = the servos are off
    .help = Type CON, or press Control On on the pendant.
servos-off_anout = writing ANOUT[{ $axis }] has switched that axis's servo off
    .help = Type CON, or put @CON and a DELAY in the program.
no-gripper = the robot { $model } has no gripper
    .help = Add a [gripper] table to its robot file.
too-deep = GOSUB { $name } would nest more than { $most } deep
    .help = A program that calls itself needs an IF that stops it.
invalid-program = { $name } has errors, or is no longer loaded
    .help = Correct it and load it again.
too-many-tasks = { $name } cannot start: { $most } programs are running already
    .help = Let one end first, or call it with GOSUB.
end-of-input = the program asks for input, and there is no more
    .help = Give one line of standard input for each READ, and one character for each GET.
time-limit = still running after the limit of { $seconds } simulated seconds
    .help = Look for a loop that never ends, or raise the time limit.
deadlock = deadlock: every task waits for something that cannot come{ $tasks }
    .help = Something must set what they wait for, and be running when it is needed.
stuck-task = { $name }, at { $file }:{ $line } (`{ $text }`), { $waits }
waits-suspended = is suspended, and nothing will CONTINUE it
waits-outside = waits for an input or a system value that will not change
waits-unwritten = waits for { $names }, which no other line writes
waits-written = waits for { $names }, which is written at { $writers }
waits-full = waits for room in { $name }, which is full: a queue holds one less than its size, so { $name }[{ $size }] holds { $room }, until a QPEND takes one out

## Warnings

already-running = { $name } is already running, so this start does nothing
    .help = Use GOSUB { $name } to run it and wait for it.
percent = { $given } is not a percentage from { $least } to 100, so { $used } is used
    .help = The real controller may refuse it.
prints-apart = PRINT cannot calculate: it prints these two numbers one after the other
    .help = Work the value out first with SET, in a variable, and print that.
negative-delay = DELAY { $ticks } is negative, so it does not wait
    .help = Check the sum that gives it.
trigger-holds = { $signal } is { $state } already, and a TRIGGER fires only on a change
    .help = If the program should start now as well, add IF { $signal } = { $state } with a RUN.
home-aborts = HOME ends every other program, here { $names }
    .help = Put HOME before the RUN lines. MOVE 0 goes to the home position and ends nothing.
scraped = this move scrapes { $cube } along what it stood on
    .help = Lift it first: go to a position above it, and set it down from one above its new place.
units_mm = these look like millimetres, but ACL counts in tenths: as they are, the point is inside the robot
    .help = X, Y and Z are tenths of a millimetre, and P and R tenths of a degree. Perhaps: { $values }
units_degrees = a pitch of -90 is -9°, nearly level, since ACL counts in tenths of a degree
    .help = Straight down is -900.
code-page = { $path } is not UTF-8, and was read as { $page }
    .help = If its letters look wrong, save it as UTF-8 in the editor that it came from.
voltage = { $given } is not a motor voltage from { $least } to { $most }, so { $used } is used
    .help = The real controller may refuse it.
countdown = this FOR counts down from { $first } to { $last }, which the real one may not do
    .help = If the loop should be passed over, put it inside an IF.
not-homed = the arm is not homed, so it will not be where the position says
    .help = Type HOME after every power-on.
wrong-homing_slide = axis { $axis } is a slidebase, which in the lab has no home switch
    .help = Use HHOME { $axis }, which homes it against its stop.
wrong-homing_table = axis { $axis } is a rotary table, which in the lab would turn on and never find a stop
    .help = Use HOME { $axis }, which homes it on its switch.
grip-in-motion = the gripper acts while the arm is still moving
    .help = MOVE only queues a move. MOVED, which waits for the arm, was probably meant.
below-pads = { $mm } mm below the pads
beyond-pads = { $mm } mm beyond the pads
beside-axis = { $mm } mm to the side
missed-grasp_away = closed on nothing; { $cube } is { $away }
    .help = Bring the fingertips to the middle of the cube before CLOSE.
missed-grasp_shallow = closed on nothing; the pads reach only { $mm } mm down the side of { $cube }
    .help = Go lower, until the fingertips are at the middle of the cube.
missed-grasp_behind = closed on nothing; { $cube } is { $mm } mm above the pads
    .help = Bring the fingertips to the middle of the cube before CLOSE.
missed-grasp_turned = closed on the corners of { $cube }, which is turned { $degrees }° from the pads
    .help = The fingers can square a cube by 30° at most. The gripper turns with the base, so set its roll to match the cube.
missed-grasp_wide = closed on nothing; the fingers were not open as wide as { $cube }, { $mm } mm
    .help = OPEN the gripper before you go down.
missed-grasp_two = closed on both { $cube } and { $other }, and holds neither
    .help = Only one piece may be between the fingers. Open them less, with JAW, or roll the gripper by 90°.
missed-grasp_wedged = closed on nothing; { $obstacle } keeps { $cube } from settling between the fingers
    .help = Centre the gripper on it and match its turn, so that closing need not move it.
missed-grasp_blocked = the fingers could not close; { $obstacle } is in their way
    .help = Move the gripper clear of it, or roll it by 90°.

## Files and the command line

unreadable_io = cannot read { $path }: { $why }
unreadable_binary = { $path } is not a text file
    .help = Save it as plain text.
unwritable = cannot write { $path }: { $why }
no-programs = there is no ACL file in { $path }
    .help = Programs in a folder end in .acl, .cbu or .dnl.
left-out = { $path } looks like a program, but is not loaded
    .help = Give it the extension of the others, and a name other than notes, readme or license; or move it out of the folder.
bad-file_toml = { $path }: { $why }
    .help = Correct it here.
bad-file_value = { $path }: { $why }
bad-file_no-format = { $path } has no `format` key
    .help = Start the file with the line: format = { $format }
bad-file_format = { $path } has `format = { $found }`, and this version reads format { $format }
    .help = A higher format needs a newer scorbot-sim.
key-range = `{ $key }` must be from { $least } to { $most }
scene-object = { $name }: { $why }
scene-too-many = there are more objects than the limit of { $most }
scene-unnamed = an object's `name` is empty
scene-same-name = two objects have the `name` { $name }
scene-in-table = { $name } would be inside the table: raise its `center_mm`
scene-overlap = { $first } would overlap { $second }: change its `center_mm`
unknown-robot = there is no robot model or file { $name }
    .help = The built-in models are { $known }.
unknown-example = there is no built-in project { $name }
    .help = They are { $known }.
folder-not-empty = { $path } already has files in it
    .help = Choose a new or empty folder.
created-project = Created { $path }. Open it with: scorbot open { $path }
check-summary = { $errors ->
        [one] 1 error
       *[other] { $errors } errors
    }, { $warnings ->
        [one] 1 warning
       *[other] { $warnings } warnings
    }
no-terminal = cannot start the terminal: { $why }
console-welcome = Controller-A in DIRECT mode. HELP lists the commands, Ctrl+C aborts programs, Ctrl+D leaves.
console-left-running = The input has ended; programs that were still running are stopped.
no-window_build = this build has no window
    .help = Build it with the default features, or use scorbot run, check or console.
no-window_display = cannot open a window: { $why }
    .help = Start it on a desktop with Wayland or X11 (Debian and Ubuntu packages: libxkbcommon-x11-0 libxcursor1 libxi6). scorbot run, check and console need no display.
no-window_graphics = no usable graphics driver: { $why }
    .help = Install a Vulkan or OpenGL driver; on Debian and Ubuntu, mesa-vulkan-drivers and libvulkan1 work even without a graphics card. scorbot run, check and console need none.
limit_lines = { $path } is longer than the limit of { $most } lines

## Jogging and saving

jog-busy = the arm is busy with a move
    .help = Wait for it, or press Abort.
jog-stopped = { $why }
    .help = Jog the other way, or move another joint first.
saved-entry = `{ $key }` is not a valid name, size or value
changed-outside = { $name } was changed by another program while you were editing it
    .help = Choose in the editor which version to keep.
changed-outside_part = { $name } was changed by another program while you had unsaved changes to it
    .help = It will be left as it is, and yours will be saved beside it.
reloaded = { $name } was changed by another program, and has been reloaded
deleted-outside = { $name } is no longer on the disk
    .help = Save to put it back.
saved-beside = { $name } is damaged or was changed outside, so it is untouched and yours is in { $beside }
    .help = To use yours, rename { $beside } to { $name }.
bad-name_file = `{ $name }` cannot be a file's name
bad-name_taken = there is already a { $name }
no-display = neither DISPLAY nor WAYLAND_DISPLAY is set
renderer-failed = the renderer stopped with an error
bad-name_acl = `{ $name }` cannot be a name in ACL
    .help = Start with a letter, and use letters and digits: 5 at most for the real controller.
scene-refused = { $why }
not-a-number = `{ $text }` is not a whole number
will-replace = { $name } exists already
    .help = Press Save again to replace it.
choose-a-file = that is a folder; choose a file in it

## Impacts

impact = { $mover } hit { $obstacle }
    .help = The servos are off. Type CON, and move away. Add a position that takes the arm clear of it.
impact_itself = { $mover } hit { $obstacle }
    .help = The servos are off. Type CON, and move away. The position, or the way to it, is too near the robot; TEACH takes tenths of a millimetre.
impact_ignored = { $mover } went through { $obstacle }
    .help = Impacts are set to warnings. In the lab this is error 53.
inside-robot = { $obstacle } is inside { $mover }
    .help = Move it clear of the robot, in the Objects panel or the scene file.
part-body = the arm's body
part-upper-arm = the upper arm
part-forearm = the forearm
part-wrist = the wrist
part-palm = the gripper
part-finger = a finger of the gripper
part-pedestal = the robot's base
part-table = the table
part-end-stop = the end of the slidebase
part-named = { $name }
part-held = the held cube { $name }
part-held-cylinder = the held cylinder { $name }
scene-drive = { $name } needs either `output` and `speed_mm_s`, or `axis` and `counts_per_mm`
scene-sloped = the `from_mm` and `to_mm` of { $name } must be equally high, and 10 mm or more apart
scene-same-axis = { $first } and { $second } are on the same axis: give each its own

## Exercises

unknown-exercise = there is no exercise or file { $name }
    .help = The built-in exercises are { $known }.
exercise-no-cases = an exercise needs at least one `case`
no-goals = this case has no goals, so every program that finishes passes it
    .help = Add `goals = [...]` to it.
exercise-bad-sum = `{ $text }` needs, in each pair of braces, a sum of whole numbers and names from `vary`, with + - and *
exercise-bad-range = in `vary`, the range of { $name } must have its least value first
exercise-unknown-piece = `place_mm` names { $name }, which is no cube or cylinder of its scene
exercise-own = Using { $path }, and not the built-in exercise of that name.
verbatim = { $text }
exercise-unknown-object = one of the `goals` names { $name }, which is not in its case's scene
tampering = { $command } is not allowed in an exercise
no-main = there is no program MAIN, so the first one, { $name }, was run
    .help = Give the name MAIN to the program that should start.
marking-crashed = the simulator failed on this submission because of a bug of its own
bad-zip_class = cannot open { $path }: { $why }
    .help = Give the zip that the course platform made, or a folder with a file or a folder for each student.
no-students = there is no work in { $path }
unreadable_work = the work cannot be read: { $why }
unreadable_nothing = no file was handed in
unreadable_no-program = no program was found; there is only { $found }
    .help = Hand in the project as a zip, or its .acl files.
work-in = { $path }: { $why }
work-too-large = it is larger than the limit of { $most } MB
work-too-many = it has more files than the limit of { $most }
note-word = The program was read out of { $path }.
note-folder = Programs are in several folders. That of { $path } was marked, and not { $others }.
note-version = { $path } was marked, as the newest version, and not { $others }.
goal-at = { $cube } is { $lies }, { $mm } mm from { $target }
goal-at-any = no cube is placed at { $target }
goal-not-on = { $cube } is { $lies }, not on { $support }
goal-on = on { $name }
goal-on-table = on the table
goal-in-air = in the air
goal-held = { $cube } is still in the gripper
goal-unfed = { $cube } never came out of its feeder
goal-output = OUT[{ $output }] is { $found } { $when }, and should be { $wanted }
goal-at-end = at the end
goal-at-tick = at tick { $tick }
goal-prints = "{ $text }" was not printed; the last line is "{ $last }"
goal-output-is = the output is "{ $found }", and should be just "{ $wanted }"
goal-unused = no { $command } line was run, and the exercise asks for one
goal-used = { $command } was run, and the exercise is to be done without it
goal-loops = { $found ->
        [0] no loop was
        [one] only one loop was
       *[other] only { $found } loops were
    } run, and the exercise asks for { $wanted }: use FOR
goal-touched = { $cube } was moved at tick { $tick }, and should be left alone
goal-at-then = at tick { $tick } { $cube } is { $mm } mm from { $target }, where it should be then
goal-no-variable = there is no global { $name }
goal-variable = { $name } is { $found }, and should be { $wanted }
goal-no-position = position { $name } is not recorded
goal-position = position { $name } is { $mm } mm from { $target }
goal-visits = the fingertips did not reach point { $number }, { $target }, in its turn; they came within { $mm } mm
goal-gap = { $shape } has a gap at { $target }
goal-stray = there is ink outside the shapes, at { $target }
shape-square = the square
shape-circle = the circle
goal-shared = { $found ->
        [one] only one task
       *[other] { $found } tasks
    } moved the arm, and { $wanted } should
goal-two-at-once = two tasks commanded the arm at once, at tick { $tick }
goal-hanoi-two = { $cube } was taken with { $other } on top of it
goal-hanoi-place = { $cube } was put down away from the three places
goal-hanoi-size = { $cube } was put on { $other }, which is smaller
mark-pass = pass
mark-fail = FAIL
mark-summary = { $passed } of { $total } passed.
mark-case = Case { $number }
mark-submission = Submission
mark-result = Result
mark-reasons = Reasons
mark-unreadable = unreadable
mark-student = Student
mark-id = Id
mark-points = Points
mark-cycle = Cycle time
mark-summary-unreadable = { $count } could not be read.
mark-commonest = Commonest mistakes
mark-quickest = Quickest cycles
mark-students = { $count ->
        [one] 1 student
       *[other] { $count } students
    }
mark-for-example = for example:
mark-score = { $points } of { $most } points
mark-replay = Replay it in the simulator
mark-replay-how = It opens a copy. There, press Watch case { $number } in the Exercises panel.
mark-plan = From above. Dashed: where a piece started. Filled: where it ended. Cross: its target. Grey: the fingertips.
mark-given = Given: { $what }
feedback-written = The feedback is in { $path }. Start at its index.html.
output-not-ours = { $path } exists, and is no page of ours, so it will not be written over
    .help = Choose a new or empty folder.

## The rest of the controller

controller-b_command = { $word } is a command of Controller-B, and this is a Controller-A
    .help = Use SPEED for SPEEDL, MOVES for SPLINE and HERE for HEREC. HELP lists what there is.
controller-b_decimal = { $number } is a decimal number, as on Controller-B; Controller-A has only whole ones
    .help = Give lengths in tenths of a millimetre, and angles in tenths of a degree.
syntax_do = DO takes one of { $commands }
    .help = Put other EDIT commands in a program, and RUN that.
syntax_record = this backup record is not in the layout that we assume
    .help = Replace it with a declaration, and a SET or SETPV for its values.
wrong-mode_editor = { $command } is a command of the terminal's line editor
    .help = It works at the console, after EDIT and a program's name.
terminal-only = { $command } needs somebody at the terminal
    .help = Type it at the console.
redeclared_taken = there is already a program { $name }
    .help = Choose another name, or REMOVE that one first.
named-by-file = { $name } is named after its file
    .help = Rename the file.
in-use_program = { $name } cannot be removed, since other programs name it: { $lines }
    .help = Take it out of those lines first.
not-disabled = line { $line } is not disabled, and only a disabled line can be forced
    .help = DISABLE it first.
bad-axis_group = axis { $axis } is not in group { $group }
    .help = CONFIG sets how many axes group B has. Those after them are group C.
config-range = the answer must be from { $least } to { $most }
bad-parameter = the parameters for `{ $key }` describe no possible arm
    .help = Correct them with LET PAR, and INIT CONTROL again.
offer-declare = { $count } names are not declared, as is usual in a captured listing. --declare adds them all to the file.

## The lab check and the export

lab-comment = the real controller does not know this kind of comment
    .help = Put it on a line of its own that starts with *.
lab-ascii = `{ $letter }` is not ASCII
    .help = Use plain letters, blanks and straight quotes.
lab-name = { $name } is longer than { $most } characters
    .help = Shorten it.
lab-name_start = { $name } does not start with a letter
    .help = Take the underscore away.
lab-name_system = { $name } is the name of a system variable
    .help = Choose another name.
lab-clash = { $name } and { $other } both start with { $cut }
    .help = Make their first five characters differ.
lab-length_text = this text has { $length } characters, and a line holds { $most }
    .help = Split it over several lines.
lab-length_print = this { $command } needs { $taken } arguments, and a line holds { $most }
    .help = Each value, and each 10 characters of text, take one. Split it over several lines.
lab-mode_direct = { $command } works in DIRECT mode only, and this file is a program
    .help = Put the program between PROGRAM and END, and this line outside.
lab-mode_edit = { $command } works in EDIT mode only, and this line is in no program
    .help = Move it between PROGRAM and END.
lab-inline = the real { $command } asks for its values one by one
    .help = Outside any program, put each value on a line of its own after the command.
lab-built-in = the real controller has no position { $name }
    .help = Use POSITION for ACTUAL, and position 0 for home.
lab-built-in_moving = the real controller has no variable MOVING
    .help = Use MFLAG, which is 0 when nothing moves.
lab-command_cls = the real controller has no CLS
    .help = Remove the line.
lab-command_abort = the real controller has no ABORT
    .help = Use A at the terminal, and STOP in a program.
lab-input = on the real controller a program cannot set an input
    .help = Use a global variable, or DISABLE and FORCE at the terminal.
lab-axis = the real { $command } takes an axis of group C only, and { $axis } is not one
    .help = Use the form for the whole group, such as SPEEDA, CLRBUFB or COFFA.
lab-range = the real controller takes { $least } to { $most } here, and not { $given }
    .help = Use a value in that range.
lab-forward = the terminal will refuse this @ line: { $why }
    .help = After @ comes a command of DIRECT mode, which sees no private variable.
lab-auto = in the lab, AUTO starts by itself every time the controller is switched on
    .help = Give it another name, unless that is what you want.
lab-auto_moves = DANGER: in the lab, AUTO starts by itself at every power-on, and MOVES THE ARM before it is homed
    .help = Give it another name. Whoever switches the controller on next will not expect it.
lab-board = the auxiliary ports need a board that most controllers lack
    .help = Type CONFIG ? in the lab, and look at AUXILIARY PORTS.
lab-condition = the real { $command } needs a variable, a comparison and a value
    .help = Put the variable on the left, as in V > 0.
lab-index = the real controller may not take an index that has an index
    .help = Put the inner one in a variable first.
lab-countdown = the real FOR may not count down
    .help = Count up, and compute the falling value with SET.
lab-declare = the real { $command } takes at most { $most } on a line
    .help = Split it over several lines.
lab-at-once = on the real controller { $command } acts when it is typed, and leaves no line in the program
    .help = Remove the line.
lab-relative = { $name } is given relative positions, and the real MOVES takes absolute ones only
    .help = Build them with SETP and SHIFTC.
lab-base = the real TEACHR needs its base { $name } to be recorded first
    .help = Put HERE { $name } or a TEACH before this line. The offset still follows the base.
lab-private = { $name } is private, and the real PEND and POST need a global
    .help = Declare it with GLOBAL.
lab-memory = the project has { $used } { $what }, and the real controller holds { $most }
    .help = Use loops, subroutines and smaller arrays.
lab-robot = the robot { $name } has other axes and habits than the real one
    .help = Move the project to er-v-plus or er-v, and correct its coordinates.
memory-programs = programs
memory-lines = lines
memory-variables = variables and array elements
memory-arm-positions = positions of the arm
memory-other-positions = positions of peripherals
memory-chunks = pieces of text of 10 characters
unexportable_teach = a TEACH with variables cannot be rewritten safely
    .help = Use SETP and then SETPVC for each coordinate, in an order that stays within reach.
unexportable_record = this { $command } depends on values that are only known when it runs
    .help = Use SETP, SETPV and SETPVC instead.
unexportable_dialogue = { $command } asks questions, which a program cannot answer
    .help = Remove it, and type it at the terminal in the lab.
unexportable_at = this @ line names { $name }, which has to be shortened
    .help = Give it a name of five characters or fewer.
unexportable_home = the real HOME always ends at the same place
    .help = MOVE to a position of your own after HOME.
export-renamed = { $old } is called { $new }
export-over-source = { $path } is one of the files being read, so it will not be written over
    .help = Choose another name.
output-over-work = { $path } is a folder, a program or part of a project, so it will not be written over
    .help = Is the option's own file name missing? To replace that file, delete it first.
output-twice = { $path } is named for two outputs
    .help = Give each a file of its own.
exported = Written to { $path }. Start it with RUN { $entry }.
exported-data = Written to { $path }.

## The serial port

no-port = cannot open { $name }: { $why }
serving = The controller is at { $address }. Ctrl+C stops it.
simulation-lost = the simulation has stopped because of a bug
refused = the controller refused `{ $line }`: { $reply }
    .help = Nothing after that line was sent. If it names a program of someone else's, REMOVE that, or choose another name in yours.
no-answer = the controller gave no prompt after `{ $line }`
    .help = Check the cable, that it is switched on, and that no program is printing.
no-answer_at-all = the controller gives no prompt
    .help = Check the cable, that it is switched on, and that no program is printing or asking.
controller-busy = the controller is running { $names }
    .help = Wait until it ends, or type A at the terminal to abort it. Then try again.
garbled = the line garbled `{ $line }`
    .help = Check the cable, and that no program is printing.
garbled_reply = no two replies to `{ $line }` were the same
    .help = Check the cable, and type A at the terminal if a program is running.
odd-reply = the reply to `{ $line }` is not understood: { $reply }
odd-reply_position = the position { $name } could not be read, and is left unrecorded: { $reply }
    .help = If it is relative, record its base and try again.
cancelled = cancelled
port-lost = the connection to the controller was lost: { $why }
send-replace = The controller already has { $names }. Replace them? [y/N]
send-declined = nothing was sent
send-saved = What the controller held is saved in { $path }. Send that folder to put it back.
send-unsaved = Nothing was sent, since nothing could be saved first. See --backup and --no-backup.
send-incomplete = The controller may now hold part of the project. Run none of it until a send succeeds.
no-port_chosen = cannot open that port: { $why }
send-unchanged = Nothing on the controller was changed.

## Zips and links

bad-zip = cannot open { $path }: { $why }
    .help = Download it again, or zip the project's folder afresh.
bad-link = cannot open this link: { $why }
    .help = Copy the whole address, or ask for the project as a zip. Your own work is untouched.
bad-address = `{ $address }` is not a web address
    .help = Give the address of the browser version, starting with https://.
limit_link = the link is longer than the limit of { $most } characters
    .help = Share the project as a zip.
bundle-damaged = it is damaged or incomplete
bundle-unsupported = it has a password, or a compression other than Deflate
bundle-empty = there is no file in it
bundle-escapes = its entry `{ $path }` leads outside the project's folder
bundle-symlink = its entry `{ $path }` is a symbolic link
bundle-bad-name = `{ $path }` is a name that not every system allows
bundle-twice = `{ $path }` is there twice, if case is ignored
bundle-too-large = it holds more than the limit of { $megabytes } MB or { $files } files
link-newer = it is of version { $found }, which needs a newer scorbot-sim
link-foreign = there is no project after its #
link-cut = it has been cut off, { $missing } characters before its end
link-cut-early = it has been cut off just after its #
cannot-pack = cannot pack { $name }: { $why }
long-link = the link has { $length } characters, and some mail and chat programs cut off so long a one
    .help = Put it on a web page, or share a zip.
zip-alone = { $path } is a whole project, so it cannot be opened with other files
    .help = Open it on its own.
tabs-clashed = another tab saved { $path } at the same moment; its version is kept as { $beside }
    .help = Download the project as a zip to get both.

## Explanations

starved = { $starved } cannot run: { $busy } has a higher priority ({ $high } against { $low }) and loops without waiting
    .help = Put a DELAY 1 or a WAIT in the loop, or give both the same priority.
arm-conflict = { $name } moves the arm while { $other }, at line { $line }, is moving it too; their moves are mixed in one buffer
    .help = Let one program own the arm, or have them take turns with PEND and POST.
dropped = cube { $cube } was let go in mid-air, { $mm } mm above what is below it
    .help = Move down before OPEN, with a move that waits, such as MOVELD.
toppled_knocked = { $mover } knocked { $cube } down
    .help = Add a position that takes the arm clear of it. MOVE swings in a curve; MOVEL goes straight.
toppled_itself = { $cube } fell off after it was let go
    .help = Its centre must be over what it stands on, and the arm still, before OPEN.
toppled_other = { $cube } fell after { $released } was let go
    .help = Put each piece over the middle of the one below.
bad-probe = expected a variable or a comparison, such as N, OUT[1] or N > 3
mark-grasp = grasped cube { $cube }
mark-release = released cube { $cube }
limit_project = with { $path }, the programs come to more than { $megabytes } MB or { $lines } lines
    .help = Open fewer files at a time.
old-text = { $name } goes on in its old text, since this line or its FOR loops have changed
    .help = Go back to before the change and continue, or run it again.
unexportable_run = this line decides which program starts
    .help = Move it into a program called MAIN.
unexportable_init = this TEACH comes after an INIT, which may change what it means
    .help = Set the parameters in the lab by hand, and take LET and INIT out of the project.
unexportable_outlives = here the script outlives a STOP, A or HOME in a program, and in the lab it would not
    .help = Make RUN the script's last line, and move the rest into a program.
unexportable_abort = no program can disarm the triggers and go on, as this line does
    .help = Remove it, and type A at the terminal in the lab.
unexportable_priority = { $name } is run with a priority that a variable gave it earlier
    .help = Put the priority on the RUN line.
unexportable_pend = this PEND would have to work out its index again while it waits
    .help = Put the index in a variable first.

## The planner

bad-goal = "{ $text }" is not a goal
    .help = Write "blue on red", or "red at 250,150" in millimetres on the table.
no-plan_bare = the scene has no cubes
    .help = Add some, or name a scene with --scene.
no-plan_unknown = { $name } is unknown; the cubes are { $known }
    .help = A goal names a cube, and then a cube, a fixture, the table or a place.
no-plan_twice = { $cube } has two goals
    .help = It can end in one place only.
no-plan_fixed = { $name } is fixed, and cannot be carried
    .help = A goal starts with a cube or a cylinder.
no-plan_cycle = the goals make a cycle: { $names }
    .help = A tower needs one cube at the bottom.
no-plan_shared = there is no room for both { $first } and { $second } on { $support }
    .help = Put one of them on the other.
no-plan_overlap = there is no room for both { $first } and { $second }: their places overlap
    .help = Move the places apart.
no-plan_holding = the gripper is holding { $cube }
    .help = Set it down first, or press Reset.
no-plan_wide = { $cube } must move, but it is { $mm } mm wide and the gripper opens to { $opening } mm
    .help = Choose goals that leave it where it is.
no-plan_stuck = no order of carries leaves the fingers room, for { $names }
    .help = A cube needs two opposite sides free, where it is taken and where it is put.
no-plan_pick = { $cube } cannot be picked up: { $why }
    .help = The planner takes a cube from straight above.
no-plan_put = { $cube } cannot be put there: { $why }
    .help = The planner sets a cube down from straight above. Try another place.
no-plan_parking = there is no room to park { $cube }
    .help = Leave some of the table within reach free.
no-plan_unproved = each step worked, but the whole program did not: { $why }
    .help = Stop whatever moves by itself, and plan again.
no-plan_exercise = the planner is off in this exercise
    .help = Its author can allow it with allow_planner = true.
no-plan_goals = this case says of no cube where it should end
    .help = The planner knows only goals about where cubes end.
plan-over-file = { $path } exists already
    .help = A plan goes into a new file. Choose another name.
plan-goal-on = { $cube } on { $support }
plan-goal-at = { $cube } at { $place }
plan-numbered = { $number }. { $words }
plan-step-park = Park { $cube } at { $place }
plan-step-at = Carry { $cube } to { $place }
plan-step-on = Put { $cube } on { $support }
plan-need-clear = Holding { $other } needs it clear, and { $cube } stands on it
plan-need-place = Putting { $other } needs its place clear, and { $cube } is there
plan-need-fingers = The fingers need room at { $other }, and { $cube } is in the way
plan-need-base = { $other } cannot be added to the tower where { $cube } stands
plan-need-room = Putting { $other } needs room for it and the fingers, and { $cube } is in the way
plan-in-robot = there is no room, since the robot's base is there
plan-failure = { $what }: { $why }
plan-way-pick = Taking it with roll { $roll }° and the fingers { $opening } mm apart
plan-way-above = Coming from above
plan-way-put = Putting it with roll { $roll }° and the fingers { $opening } mm apart
plan-way-approach = Going straight for it
plan-way-approach-by = Going for it by way of { $place }, { $mm } mm up
plan-way-lift = Carrying it { $mm } mm up
plan-way-round = Carrying it round by { $place }
plan-unreachable = it is out of reach ({ $why })
plan-no-room = there is no room, because of { $names }
plan-no-lift = just above it is out of reach
plan-pushes = { $cube } is pushed
plan-astray = { $cube } does not stay at its place
plan-restless = the cell never comes to rest
plan-nothing = Nothing needs to move.
plan-summary = { $count ->
        [one] 1 carry
       *[other] { $count } carries
    }, { $seconds } s. The program has been run to the end, without a warning.
plan-written = Wrote { $path }. Its program is { $name }.
script-heading = Written by the planner, for:
script-shared = What { $name } works with
script-way = A point on a way round
script-approach = Above { $pick }, at height { $high }
script-pick = Straight down, grasp, and up
script-across = Across to above { $put }
script-put = Straight down, let go, and up

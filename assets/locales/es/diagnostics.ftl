## Pieces of other messages

severity-error = error
severity-warning = aviso
did-you-mean = ¿Querías decir { $name }?
either = { $first } o { $second }
both = { $first } y { $second }
expected = { $what ->
        [value] un número o una variable
        [number] un número
        [variable] una variable
        [name] un nombre que empiece por una letra
        [position] una posición
        [program] el nombre de un programa
        [operator] un operador
        [comparison] una comparación (= <> < <= > >=)
        [coordinate] X, Y, Z, P o R
        [text] un texto entre comillas
        [command] un comando
        [axis] un eje del 7 al 11
        [end] el final de la línea
       *[word] `{ $what }`
    }
hint-forms = Se escribe así: { $forms }
hint-remove = Quita la línea.
hint-or = ¿Querías decir { $name }? Si no: { $advice }
hint-array = Lleva índice, así que decláralo con su tamaño, como en { $declaration }.
hint-one-operator = SET admite un solo operador. Reparte el cálculo en varias líneas.
joint-base = la base
joint-shoulder = el hombro
joint-elbow = el codo
joint-pitch = el cabeceo
joint-roll = el giro
past-limit = { $joint } necesitaría { $needs }° y su límite es { $limit }°
past-16-bits = { $count } queda fuera de -32768 a 32767, las cuentas que caben en una posición
out-of-reach = la muñeca quedaría a { $needs } mm del hombro y el brazo alcanza { $reach } mm
near-axis = este brazo está a un lado del eje de su base, y su punta no puede acercarse a menos de { $mm } mm de él
joint-jump = una articulación tendría que saltar, como cuando la punta cruza el eje de la base

## Errors in the source

syntax_unknown-command = comando no reconocido: `{ $word }`
    .help = Cada línea empieza por un comando. HELP los enumera.
syntax_unexpected = se esperaba { $expected } y hay `{ $found }`
syntax_incomplete = la línea acaba antes de tiempo: se esperaba { $expected }
syntax_unclosed-text = a este texto le faltan las comillas de cierre
    .help = Ciérralo con " en la misma línea.
syntax_character = `{ $character }` no tiene sentido aquí
    .help = Los nombres usan de la A a la Z, cifras y el guion bajo. El texto va entre comillas dobles.
syntax_big-number = { $number } es demasiado grande
    .help = Los números van de -2147483647 a 2147483647.
syntax_answers = este comando pide { $asked } valores y recibe { $given }
    .help = Pon un número en cada una de las líneas siguientes, o los cinco en la línea del comando. Una línea vacía conserva el valor anterior.
syntax_answer = `{ $reply }` no es un número entero
    .help = Escribe un número, o solo Intro para conservar el valor anterior.
syntax_comment = en ACL un comentario no empieza con { $mark }, sino con *
syntax_quotes = el texto va entre comillas dobles
syntax_one-word = { $command } es una sola palabra
syntax_begin = ACL no tiene BEGIN: un programa empieza justo tras su línea PROGRAM
syntax_foreign = ACL no tiene { $word }; su orden para eso es { $ours }
syntax_sleep = ACL no tiene { $word }; tiene DELAY, que cuenta centésimas de segundo
syntax_no-such = ACL no tiene un { $word } de ese tipo
    .help = Elige con IF, y sal de un bucle o sáltate algo con GOTO y un LABEL.
syntax_import = ACL no tiene { $word }
    .help = Quita la línea. Todos los archivos de un proyecto se cargan juntos.
syntax_switch = ACL no tiene SWITCH
    .help = Escribe un IF y un ENDIF para cada caso.
syntax_semicolon = en el ; empieza un comentario, así que lo que sigue no se ejecutaría
syntax_one-command = en una línea va un solo comando
    .help = Da a cada comando su propia línea.
syntax_form = { $command } no se escribe así en ACL
    .help = Se escribe así: { $forms }
syntax_format = PRINT no tiene formatos: toma textos y valores, uno tras otro
syntax_scale = { $name } va tras un factor de escala, para que su resultado sea entero
syntax_list = ACL no tiene listas
    .help = Declara un array con DIM, y da valor a cada elemento con su propio SET.
syntax_mixed = cada condición más es una línea ANDIF u ORIF, y cuentan de arriba abajo: AND no va antes que OR, así que revisa su orden
syntax_for-end = un FOR da su primer valor y el último, que queda incluido
    .help = Primero SET LAST = { $end } - 1, y luego FOR { $counter } = { $first } TO LAST.
syntax_call = al programa { $name } se le llama con GOSUB
syntax_operator = en ACL, `{ $theirs }` se escribe `{ $ours }`
syntax_power = ACL no tiene potencias
    .help = Multiplica, en varias líneas o en un FOR.
syntax_update = ACL no tiene `{ $operator }`
syntax_equals = una asignación necesita `=`
syntax_no-equals = { $command } es una orden, y no lleva `=`
syntax_set = una asignación empieza con SET
syntax_initial = { $command } solo declara; el valor necesita un SET
syntax_one-line-if = lo que hace un IF va en líneas propias, hasta un ENDIF
syntax_joined = las condiciones no se unen con `{ $theirs }`: cada una más es una línea ANDIF u ORIF
syntax_wait-joined = WAIT admite una sola condición
    .help = Pon dos WAIT seguidos, o haz un bucle con LABEL, IF, ORIF y GOTO.
syntax_not = una condición no se puede negar; compara con 0
syntax_between = una condición hace una sola comparación
syntax_sum-in = { $command } no puede calcular
    .help = Calcula antes el valor con SET, en una variable, y úsala aquí.
syntax_sum-in-index = un índice no puede ser un cálculo como { $index }
    .help = Calcúlalo antes con SET, en una variable, y úsala como índice.
syntax_for = un FOR da su primer valor y el último, con = y TO
syntax_step = FOR no tiene paso: siempre cuenta de uno en uno
    .help = Cuenta de uno en uno, y calcula el otro valor con SET dentro del bucle.
syntax_index = un índice va entre corchetes
syntax_arguments = un programa no recibe argumentos ni devuelve un valor
    .help = Declara una variable con GLOBAL; un programa la escribe y el otro la lee.
syntax_brackets = ACL no tiene paréntesis
syntax_long-sum = SET admite un solo operador, y sin paréntesis
    .help = Divide el cálculo en varias líneas, con una variable para cada parte.
syntax_separator = las partes de una línea se separan con espacios, no con `{ $mark }`
syntax_negative = el signo menos solo va delante de un número
syntax_text-value = una variable guarda un número entero, no un texto
    .help = Dale el texto directamente a PRINT.
syntax_needs-dim = { $name } tiene tamaño, así que se declara con { $command }
syntax_needs-no-dim = { $name } no tiene tamaño, así que se declara con { $command }
syntax_one-name = { $command } declara un nombre por línea
syntax_is-position = { $wrong } es para variables; una posición se copia con { $right }
syntax_is-variable = { $wrong } es para posiciones; a una variable se le da valor con { $right }
syntax_cartesian = { $wrong } lleva un número de eje; para X, Y, Z, P y R está { $right }
syntax_joint = { $wrong } lleva X, Y, Z, P o R; para un número de eje está { $right }
syntax_missing = { $command } necesita la palabra { $word }
syntax_extra = { $command } no lleva `{ $word }`
syntax_field = una coordenada de una posición se lee con PVALC y se cambia con SETPVC
syntax_home = la posición de origen se llama 0
syntax_coordinates = { $command } va a una posición con nombre, no a unas coordenadas
    .help = Declara una con DEFP, dale las coordenadas con TEACH y ve a ella.
syntax_ticks = { $command } no lleva unidad: el tiempo lo cuenta DELAY, en centésimas de segundo
syntax_goto-program = GOTO salta a un LABEL, y { $name } es un programa
syntax_signal = aquí, en ACL, `{ $theirs }` se escribe `{ $ours }`
syntax_truth = ACL no tiene { $theirs }; es { $ours }
syntax_unquoted = el texto necesita comillas; sin ellas, cada palabra es una variable
syntax_braces = ACL no tiene llaves: un bloque termina con una palabra propia
syntax_opening = en ACL, una línea que abre un bloque no termina en `{ $mark }`
syntax_closer = este bloque termina con { $ours }, no con `{ $theirs }`
syntax_else-if = ACL no tiene ELSE IF: el segundo IF va dentro del ELSE, con su propio ENDIF
syntax_alone = { $command } va solo en su línea
syntax_while = ACL no tiene { $word }: un bucle así es un LABEL, un IF y un GOTO
syntax_return = ACL no tiene RETURN: un programa vuelve al llegar a su END
    .help = Para salir antes, salta con GOTO a un LABEL justo antes de END.
syntax_named-label = una etiqueta es un número, no un nombre como { $name }
controller-b_seconds = { $number } no es un entero; el tiempo se cuenta en centésimas de segundo
controller-b_tenths = { $number } no es un entero; las longitudes son décimas de milímetro, y los ángulos, décimas de grado
controller-b_percent = { $number } no es un entero; la velocidad es un porcentaje de 1 a 100
controller-b_whole = { $number } es un número decimal, y ACL solo tiene enteros
    .help = Cuenta en una unidad menor: 25 décimas en vez de 2,5.
pasted_colours = este texto lleva códigos de color de un terminal
    .help = Quítalos, o captúralo de nuevo como texto sin formato.
pasted_entities = este texto lleva códigos de página web, como &lt; por <
    .help = Escribe los signos mismos.
pasted_breaks = estas líneas acaban en saltos de un procesador de textos, así que se leen como una
    .help = Cambia los saltos por finales de línea normales.
pasted_fence = esto es un delimitador de Markdown, que no forma parte del programa
    .help = Deja solo lo que hay entre los delimitadores.
pasted_dash = `{ $letter }` ({ $code }) es una raya, como las de los procesadores de textos, y no un signo menos
    .help = Escribe - en su lugar, aquí y dondequiera que esté.
pasted_invisible = aquí hay una marca invisible ({ $code })
    .help = Bórrala, o escribe la línea de nuevo.
pasted_look-alike = `{ $letter }` ({ $code }) solo se parece a `{ $plain }`
    .help = Escribe { $plain } en su lugar, con un teclado español o inglés.
pasted_ligature = `{ $letter }` es una ligadura, como las de los PDF: un solo carácter para `{ $plain }`
    .help = Escribe { $plain } en su lugar.
pasted_numbers = estas líneas se copiaron junto con sus números
    .help = Quita el número de cada línea.
pasted_spacing = este texto va a doble espacio, y tras TEACH una línea vacía es una respuesta
    .help = Quita una línea de cada dos.
undeclared_private = { $name } es privada de { $owner }, así que ningún otro programa la ve
    .help = Para compartirla, declárala con GLOBAL { $name } en lugar del DEFINE de { $owner }.
undeclared_is-variable = { $name } es una variable, y aquí hace falta una posición
    .help = Para elegir una posición por número, declara un vector con DIMP y usa { $name } como índice.
undeclared_is-position = { $name } es una posición, y aquí hace falta un número
    .help = Lee antes una coordenada en una variable, con SET y PVALC { $name }.
commented-out = `{ $command }` no se ejecuta, porque en el ; empieza un comentario
    .help = Pon cada orden en su propia línea.
waits-for-nothing = WAIT { $ticks } no espera: WAIT lleva una condición, y esta se cumple siempre
    .help = Para dejar pasar el tiempo, usa DELAY { $ticks }, en centésimas de segundo.
hides-global = esto da a { $program } una { $name } propia, que oculta la { $name } global que usa { $other }
    .help = Para compartirla, quita { $name } de esta línea. Si no, elige otro nombre.
declared-guess = El tamaño de { $name } es una suposición: { $length }. Corrígelo si necesita más.
offer-fix = --fix arreglaría { $count } de estos.
fixed = Arreglos hechos: { $count }.
wrong-mode_direct = { $command } solo funciona en modo DIRECT, no dentro de un programa
    .help = Escríbelo en la consola o sácalo de PROGRAM ... END.
wrong-mode_edit = { $command } solo funciona en modo EDIT, es decir, dentro de un programa
    .help = Ponlo en un programa y ejecútalo con RUN.
wrong-mode_prompt = { $command } solo pregunta en modo DIRECT, no dentro de un programa
    .help = Sácalo de PROGRAM ... END o pon los cinco valores en la misma línea.
unclosed_program = al programa { $name } le falta END
    .help = Añade END tras su última línea.
unclosed_block = a este { $command } le falta su { $closer }
    .help = Añade { $closer } tras la última línea que le pertenece.
unmatched_end = aquí no hay ningún programa que cerrar
    .help = END cierra un PROGRAM. Un bloque se cierra con ENDIF o ENDFOR.
unmatched_closer = { $command } sin { $opener }
    .help = Quítalo o añade el { $opener } al que pertenece.
unmatched_else = el IF de la línea { $line } ya tiene un ELSE
    .help = Para un tercer caso, pon otro IF dentro del ELSE.
unmatched_andif = { $command } debe ir justo después de IF, ANDIF u ORIF
    .help = Deja juntas todas las líneas de la condición.
label_range = una etiqueta es un número de 0 a 9999
    .help = Elige un número de ese intervalo.
label_twice = LABEL { $label } ya está en la línea { $line }
    .help = Da a cada etiqueta del programa un número propio.
label_missing = este programa no tiene LABEL { $label }
    .help = Añade LABEL { $label }. Un GOTO no puede salir de su programa.
undeclared_variable = la variable { $name } no está declarada
    .help = Declárala con DEFINE { $name }, o con GLOBAL { $name } para compartirla.
undeclared_position = la posición { $name } no está declarada
    .help = Declárala con DEFP { $name }.
undeclared_program = no hay ningún programa { $name }
    .help = Escríbelo como PROGRAM { $name } ... END o carga el archivo que lo contiene.
redeclared_shape = { $name } ya está declarado como { $old }
    .help = Decláralo igual cada vez o elige otro nombre.
redeclared_system = { $name } es una variable del sistema
    .help = Elige otro nombre.
redeclared_program = ya hay un programa { $name }, en { $file }:{ $line }
    .help = Cambia el nombre de uno de los dos.
read-only_name = { $name } es de solo lectura
    .help = Cópialo a un nombre propio y cambia ese.
read-only_system = { $name } pertenece al sistema
    .help = Usa un nombre que hayas declarado.
no-effect = asignar { $name } no tiene efecto
    .help = El controlador lo sobrescribe en el siguiente tic. Guarda el valor en una variable propia.
shape_needs-index = { $name } necesita un índice
    .help = Escribe de { $name }[1] a { $name }[{ $length }].
shape_no-index = { $name } no es un array ni un vector, así que no lleva índice
    .help = Para tener varios, decláralo con { $array } { $name }[n] en lugar de { $single } { $name }.
shape_vector = { $name } es una sola posición y MOVES necesita un vector
    .help = Decláralo con DIMP { $name }[n].
shape_queue = una cola debe ser un array global de al menos 2 elementos, y { $name } no lo es
    .help = Declárala con DIMG { $name }[n]. Caben n - 1 elementos.
shape_current = { $name } es donde esté el brazo, no una posición guardada
    .help = Usa una posición que hayas declarado con DEFP.

## Limits

limit_line = esta línea supera el límite de { $most } bytes
    .help = Divídela.
limit_name = este nombre supera el límite de { $most } caracteres
    .help = El controlador real admite 5.
limit_index = los índices anidados superan el límite de { $most }
    .help = Guarda antes el índice interior en una variable.
limit_nesting = los IF y FOR anidados superan el límite de { $most }
    .help = Lleva los bloques interiores a otro programa y llámalo con GOSUB.
limit_elements = el tamaño de { $name } debe ir de 1 al límite de { $most }
    .help = Elige un tamaño de ese intervalo.
limit_memory = { $name } no cabe: el límite de memoria es { $most } en total
    .help = Haz más pequeños los arrays o los vectores.
limit_file = { $path } supera el límite de { $most } MB
limit_files = { $path } tiene más programas que el límite de { $most } archivos
limit_output = la salida se cortó en el límite de { $most } MB
more-diagnostics = ... y { $count } más; se muestran { $most } como máximo.

## Faults

overflow_range = { $sum } queda fuera de -2147483647 a 2147483647
    .help = Reduce los números o divide antes de multiplicar.
overflow_divide = { $sum } divide entre cero
    .help = Comprueba antes el divisor con IF.
overflow_log = { $sum } toma el logaritmo de un número que no es positivo
    .help = LOG necesita un argumento mayor que 0, en diezmilésimas.
overflow_tan = { $sum } es infinito
    .help = TAN no tiene valor en 90° ni en 270°.
index = { $name }[{ $index }] no existe
    .help = El índice debe ir de 1 a { $length }.
index_queue = { $name }[1] vale { $count } y debe contar los elementos de la cola, de 0 a { $capacity }
    .help = Pon todo el array a 0 antes de usarlo y déjaselo después a QPOST y QPEND.
deleted_variable = la variable { $name } se ha borrado
    .help = Pon el DELVAR después de su último uso.
deleted_position = la posición { $name } se ha borrado
    .help = Pon el DELP después de su último uso.
in-use = { $name } no se puede borrar: { $program } lo usa en la línea { $line }
    .help = Quítalo antes del programa.
unrecorded = { $name } está declarada pero nunca se ha grabado
    .help = Grábala antes: lleva allí el brazo y escribe HERE { $name }, o usa TEACH { $name }.
unrecorded_edit = { $name } aún no tiene valores que cambiar
    .help = Grábala antes, con HERE { $name } o SETP, y modifícala después.
unrecorded_answer = una respuesta quedó vacía y { $name } no tiene un valor anterior que conservar
    .help = Da todos los valores la primera vez que la grabes.
unreachable = { $why }
    .help = Acerca el punto o cambia el cabeceo. Las unidades son 0,1 mm y 0,1°, y cada paso de una modificación debe quedar al alcance.
bad-point = { $why }
    .help = Graba la posición donde todos los ejes queden dentro de su recorrido. TEACH usa décimas de milímetro y de grado.
out-of-range = { $why }
    .help = Devuelve el brazo a sus límites antes de grabar.
trajectory = la trayectoria salió del alcance del brazo: { $why }
    .help = Los servos están apagados: escribe CON. Añade un punto intermedio o usa MOVE, que no exige línea recta.
no-arc = el brazo, { $via } y { $end } no forman una circunferencia
    .help = Los tres puntos deben ser distintos y no estar alineados. MOVEC lleva primero el final y luego el punto de paso.
chain_long = las bases de { $name } forman un bucle o son más de { $most }
    .help = Haz que la cadena acabe en una posición absoluta.
chain_floating = las bases de { $name } acaban en un desplazamiento desde la posición actual
    .help = Haz que la cadena acabe en una posición absoluta.
bad-axis_position = { $name } no tiene eje { $axis }
    .help = Sus ejes van del { $first } al { $last }.
bad-axis_missing = no hay eje { $axis }
    .help = El brazo son los ejes 1 a 5, la pinza el 6 y los periféricos el 7 y el 8.
incompatible_cartesian = { $name } no es una posición del brazo, así que no tiene X, Y ni Z
    .help = Usa MOVE, SETPV y SHIFT con las posiciones de periféricos.
incompatible_groups = { $first } y { $second } son de grupos de ejes distintos
    .help = Declara las dos para el mismo grupo.
other-group = { $name } es una posición del grupo { $group }
    .help = Selecciona antes ese grupo, o graba otra posición.
incompatible_joint-offset = { $name } es un desplazamiento en cuentas de encoder
    .help = Modifícala con SETPV o SHIFT.
incompatible_xyz-offset = { $name } es un desplazamiento en X, Y, Z, P y R
    .help = Modifícala con SETPVC o SHIFTC.
servos-off = los servos están apagados
    .help = Escribe CON o pulsa Control On en la botonera.
servos-off_anout = al escribir ANOUT[{ $axis }] se ha desactivado el servo de ese eje
    .help = Escribe CON, o pon @CON y un DELAY en el programa.
no-gripper = el robot { $model } no tiene pinza
    .help = Añade una tabla [gripper] a su archivo de robot.
too-deep = GOSUB { $name } anidaría más de { $most } niveles
    .help = Un programa que se llama a sí mismo necesita un IF que lo detenga.
invalid-program = { $name } tiene errores o ya no está cargado
    .help = Corrígelo y vuelve a cargarlo.
too-many-tasks = { $name } no puede arrancar: ya hay { $most } programas en marcha
    .help = Espera a que acabe alguno o llámalo con GOSUB.
end-of-input = el programa pide datos y ya no quedan
    .help = Da una línea de la entrada estándar por cada READ y un carácter por cada GET.
time-limit = sigue en marcha tras el límite de { $seconds } segundos simulados
    .help = Busca un bucle que no termina o sube el límite de tiempo.
deadlock = bloqueo: todas las tareas esperan algo que no puede llegar{ $tasks }
    .help = Algo debe dar valor a lo que esperan y estar en marcha cuando haga falta.
stuck-task = { $name }, en { $file }:{ $line } (`{ $text }`), { $waits }
waits-suspended = está suspendido y nada le hará CONTINUE
waits-outside = espera una entrada o un valor del sistema que no va a cambiar
waits-unwritten = espera a { $names }, que ninguna otra línea escribe
waits-written = espera a { $names }, que se escribe en { $writers }
waits-full = espera sitio en { $name }, que está llena: en una cola cabe uno menos que su tamaño, así que en { $name }[{ $size }] caben { $room }, hasta que un QPEND saque uno

## Warnings

already-running = { $name } ya está en marcha, así que este arranque no hace nada
    .help = Usa GOSUB { $name } para ejecutarlo y esperar a que acabe.
percent = { $given } no es un porcentaje de { $least } a 100, así que se usa { $used }
    .help = El controlador real podría rechazarlo.
prints-apart = PRINT no calcula: imprime estos dos números uno tras otro
    .help = Calcula antes el valor con SET, en una variable, e imprime esa.
negative-delay = DELAY { $ticks } es negativo, así que no espera
    .help = Revisa la cuenta de la que sale.
trigger-holds = { $signal } ya vale { $state }, y un TRIGGER solo salta con un cambio
    .help = Si el programa también debe empezar ahora, añade IF { $signal } = { $state } con un RUN.
home-aborts = HOME termina todos los demás programas, aquí { $names }
    .help = Pon HOME antes de las líneas RUN. MOVE 0 va a la posición de inicio sin terminar nada.
scraped = este movimiento arrastra { $cube } sobre lo que lo sostenía
    .help = Levántalo antes: ve a una posición por encima, y déjalo desde otra por encima de su nuevo sitio.
units_mm = parecen milímetros, pero ACL cuenta en décimas: tal como están, el punto queda dentro del robot
    .help = X, Y y Z son décimas de milímetro, y P y R décimas de grado. Quizá: { $values }
units_degrees = un cabeceo de -90 son -9°, casi horizontal, porque ACL cuenta en décimas de grado
    .help = Hacia abajo es -900.
code-page = { $path } no está en UTF-8, y se ha leído como { $page }
    .help = Si sus letras se ven mal, guárdalo como UTF-8 en el editor del que salió.
voltage = { $given } no es una tensión de motor de { $least } a { $most }, así que se usa { $used }
    .help = Puede que el controlador real lo rechace.
countdown = este FOR cuenta hacia atrás de { $first } a { $last }, y puede que el real no lo haga
    .help = Si hay que saltarse el bucle, ponlo dentro de un IF.
not-homed = el brazo no ha hecho HOME, así que no estará donde dice la posición
    .help = Escribe HOME después de cada encendido.
wrong-homing_slide = el eje { $axis } es una base lineal, que en el laboratorio no tiene interruptor de origen
    .help = Usa HHOME { $axis }, que la lleva contra su tope.
wrong-homing_table = el eje { $axis } es una mesa giratoria, que en el laboratorio giraría sin encontrar un tope
    .help = Usa HOME { $axis }, que la lleva a su interruptor.
grip-in-motion = la pinza actúa mientras el brazo aún se mueve
    .help = MOVE solo pone el movimiento en cola. Seguramente querías MOVED, que espera al brazo.
below-pads = { $mm } mm por debajo de los dedos
beyond-pads = { $mm } mm más allá de los dedos
beside-axis = { $mm } mm hacia un lado
missed-grasp_away = la pinza se cerró en vacío; { $cube } está { $away }
    .help = Lleva la punta de los dedos al centro del cubo antes de CLOSE.
missed-grasp_shallow = la pinza se cerró en vacío; los dedos solo cubren { $mm } mm del costado de { $cube }
    .help = Baja más, hasta que la punta de los dedos quede a media altura del cubo.
missed-grasp_behind = la pinza se cerró en vacío; { $cube } está { $mm } mm por encima de las yemas
    .help = Lleva la punta de los dedos al centro del cubo antes de CLOSE.
missed-grasp_turned = la pinza se cerró sobre las aristas de { $cube }, que está girado { $degrees }° respecto a los dedos
    .help = Los dedos enderezan un cubo 30° como mucho. La pinza gira con la base, así que ajusta su giro al del cubo.
missed-grasp_wide = la pinza se cerró en vacío; los dedos no estaban tan abiertos como { $cube }, de { $mm } mm
    .help = Abre la pinza con OPEN antes de bajar.
missed-grasp_two = se cerró sobre { $cube } y { $other } a la vez, y no sujeta ninguno
    .help = Solo puede haber una pieza entre los dedos. Ábrelos menos, con JAW, o gira la pinza 90°.
missed-grasp_wedged = se cerró sin sujetar nada; { $obstacle } impide que { $cube } se asiente entre los dedos
    .help = Centra la pinza sobre la pieza e iguala su giro, para que al cerrar no tenga que moverla.
missed-grasp_blocked = los dedos no pudieron cerrarse; { $obstacle } se lo impide
    .help = Aparta la pinza, o gírala 90°.

## Files and the command line

unreadable_io = no se puede leer { $path }: { $why }
unreadable_binary = { $path } no es un archivo de texto
    .help = Guárdalo como texto sin formato.
unwritable = no se puede escribir { $path }: { $why }
no-programs = no hay ningún archivo ACL en { $path }
    .help = Los programas de una carpeta acaban en .acl, .cbu o .dnl.
left-out = { $path } parece un programa, pero no se carga
    .help = Dale la extensión de los demás y un nombre distinto de notes, readme o license; o sácalo de la carpeta.
bad-file_toml = { $path }: { $why }
    .help = Corrígelo aquí.
bad-file_value = { $path }: { $why }
bad-file_no-format = a { $path } le falta la clave `format`
    .help = Empieza el archivo con la línea: format = { $format }
bad-file_format = { $path } tiene `format = { $found }` y esta versión lee el formato { $format }
    .help = Un formato superior necesita un scorbot-sim más reciente.
key-range = `{ $key }` debe ir de { $least } a { $most }
scene-object = { $name }: { $why }
scene-too-many = hay más objetos que el límite de { $most }
scene-unnamed = el `name` de un objeto está vacío
scene-same-name = dos objetos tienen el `name` { $name }
scene-in-table = { $name } quedaría dentro de la mesa: sube su `center_mm`
scene-overlap = { $first } se solaparía con { $second }: cambia su `center_mm`
unknown-robot = no hay ningún modelo ni archivo de robot { $name }
    .help = Los modelos incluidos son { $known }.
unknown-example = no hay ningún proyecto incluido llamado { $name }
    .help = Son { $known }.
folder-not-empty = { $path } ya contiene archivos
    .help = Elige una carpeta nueva o vacía.
created-project = Se ha creado { $path }. Ábrelo con: scorbot open { $path }
check-summary = { $errors ->
        [one] 1 error
       *[other] { $errors } errores
    }, { $warnings ->
        [one] 1 aviso
       *[other] { $warnings } avisos
    }
no-terminal = no se puede iniciar el terminal: { $why }
console-welcome = Controller-A en modo DIRECT. HELP enumera los comandos, Ctrl+C aborta los programas y Ctrl+D sale.
console-left-running = La entrada ha terminado; se detienen los programas que seguían en marcha.
no-window_build = esta compilación no tiene ventana
    .help = Compílalo con las opciones por defecto, o usa scorbot run, check o console.
no-window_display = no se puede abrir una ventana: { $why }
    .help = Inícialo en un escritorio con Wayland o X11 (paquetes de Debian y Ubuntu: libxkbcommon-x11-0 libxcursor1 libxi6). scorbot run, check y console no necesitan pantalla.
no-window_graphics = no hay un controlador gráfico utilizable: { $why }
    .help = Instala un controlador de Vulkan o de OpenGL; en Debian y Ubuntu, mesa-vulkan-drivers y libvulkan1 funcionan incluso sin tarjeta gráfica. scorbot run, check y console no lo necesitan.
limit_lines = { $path } supera el límite de { $most } líneas

## Jogging and saving

jog-busy = el brazo está ocupado con un movimiento
    .help = Espera a que acabe o pulsa Abortar.
jog-stopped = { $why }
    .help = Muévelo hacia el otro lado o mueve antes otra articulación.
saved-entry = `{ $key }` no es un nombre, tamaño o valor válido
changed-outside = otro programa ha cambiado { $name } mientras lo editabas
    .help = Elige en el editor qué versión conservar.
changed-outside_part = otro programa ha cambiado { $name } mientras tenías cambios sin guardar
    .help = Se dejará como está y lo tuyo se guardará al lado.
reloaded = otro programa ha cambiado { $name } y se ha vuelto a cargar
deleted-outside = { $name } ya no está en el disco
    .help = Guarda para reponerlo.
saved-beside = { $name } está dañado o ha cambiado fuera, así que no se ha tocado y lo tuyo está en { $beside }
    .help = Para usar lo tuyo, cambia el nombre de { $beside } a { $name }.
bad-name_file = `{ $name }` no puede ser un nombre de archivo
bad-name_taken = ya existe { $name }
no-display = no están definidas ni DISPLAY ni WAYLAND_DISPLAY
renderer-failed = el dibujado se detuvo con un error
bad-name_acl = `{ $name }` no puede ser un nombre en ACL
    .help = Empieza por una letra y usa letras y cifras: 5 como mucho para el controlador real.
scene-refused = { $why }
not-a-number = `{ $text }` no es un número entero
will-replace = { $name } ya existe
    .help = Pulsa Guardar otra vez para reemplazarlo.
choose-a-file = eso es una carpeta; elige un archivo de dentro

## Impacts

impact = { $mover } chocó con { $obstacle }
    .help = Los servos están apagados. Escribe CON y aléjate. Añade una posición que aparte al brazo de ahí.
impact_itself = { $mover } chocó con { $obstacle }
    .help = Los servos están apagados. Escribe CON y aléjate. La posición, o el camino, queda demasiado cerca del robot; TEACH usa décimas de milímetro.
impact_ignored = { $mover } atravesó { $obstacle }
    .help = Los choques están puestos como avisos. En el laboratorio es el error 53.
inside-robot = { $obstacle } está dentro de una parte del robot: { $mover }
    .help = Apártalo del robot, en el panel Objetos o en el archivo de la escena.
part-body = el cuerpo del brazo
part-upper-arm = el brazo superior
part-forearm = el antebrazo
part-wrist = la muñeca
part-palm = la pinza
part-finger = un dedo de la pinza
part-pedestal = la base del robot
part-table = la mesa
part-end-stop = el final de la base lineal
part-named = { $name }
part-held = el cubo sujeto { $name }
part-held-cylinder = el cilindro sujeto { $name }
scene-drive = { $name } necesita `output` y `speed_mm_s`, o bien `axis` y `counts_per_mm`
scene-sloped = el `from_mm` y el `to_mm` de { $name } deben estar a la misma altura y a 10 mm o más
scene-same-axis = { $first } y { $second } están en el mismo eje: da uno propio a cada uno

## Exercises

unknown-exercise = no hay ningún ejercicio ni archivo { $name }
    .help = Los ejercicios incluidos son { $known }.
exercise-no-cases = un ejercicio necesita al menos un `case`
no-goals = este caso no tiene objetivos, así que lo supera cualquier programa que termine
    .help = Añádele `goals = [...]`.
exercise-bad-sum = `{ $text }` necesita, en cada par de llaves, una suma de enteros y nombres de `vary`, con + - y *
exercise-bad-range = en `vary`, el intervalo de { $name } debe empezar por su valor menor
exercise-unknown-piece = `place_mm` nombra { $name }, que no es un cubo ni un cilindro de su escena
exercise-own = Se usa { $path }, y no el ejercicio incluido con ese nombre.
verbatim = { $text }
exercise-unknown-object = uno de los `goals` nombra { $name }, que no está en la escena de su caso
tampering = { $command } no está permitido en un ejercicio
no-main = no hay un programa MAIN, así que se ejecutó el primero, { $name }
    .help = Llama MAIN al programa que debe empezar.
marking-crashed = el simulador falló con esta entrega por un error propio
bad-zip_class = no se puede abrir { $path }: { $why }
    .help = Indica el zip que creó la plataforma del curso, o una carpeta con un archivo o una carpeta por estudiante.
no-students = no hay ningún trabajo en { $path }
unreadable_work = no se puede leer el trabajo: { $why }
unreadable_nothing = no se entregó ningún archivo
unreadable_no-program = no se encontró ningún programa; solo hay { $found }
    .help = Entrega el proyecto como zip, o sus archivos .acl.
work-in = { $path }: { $why }
work-too-large = supera el límite de { $most } MB
work-too-many = tiene más archivos que el límite de { $most }
note-word = El programa se leyó de { $path }.
note-folder = Hay programas en varias carpetas. Se corrigió la de { $path }, y no { $others }.
note-version = Se corrigió { $path }, por ser la versión más reciente, y no { $others }.
goal-at = { $cube } está { $lies }, a { $mm } mm de { $target }
goal-at-any = no hay ningún cubo colocado en { $target }
goal-not-on = { $cube } está { $lies }, no sobre { $support }
goal-on = sobre { $name }
goal-on-table = sobre la mesa
goal-in-air = en el aire
goal-held = { $cube } sigue en la pinza
goal-unfed = { $cube } no llegó a salir de su alimentador
goal-output = OUT[{ $output }] vale { $found } { $when } y debería valer { $wanted }
goal-at-end = al final
goal-at-tick = en el tic { $tick }
goal-prints = no se escribió "{ $text }"; la última línea es "{ $last }"
goal-output-is = lo escrito es "{ $found }", y debería ser solo "{ $wanted }"
goal-unused = no se ejecutó ninguna línea { $command }, y el ejercicio pide una
goal-used = se ejecutó { $command }, y el ejercicio debe hacerse sin él
goal-loops = { $found ->
        [0] no se ejecutó ningún bucle
        [one] solo se ejecutó un bucle
       *[other] solo se ejecutaron { $found } bucles
    }, y el ejercicio pide { $wanted }: usa FOR
goal-touched = { $cube } se movió en el tic { $tick }, y no debía tocarse
goal-at-then = en el tic { $tick }, { $cube } está a { $mm } mm de { $target }, donde debería estar entonces
goal-no-variable = no hay ninguna global { $name }
goal-variable = { $name } vale { $found } y debería valer { $wanted }
goal-no-position = la posición { $name } no está grabada
goal-position = la posición { $name } está a { $mm } mm de { $target }
goal-visits = la punta no llegó en su turno al punto { $number }, { $target }; se quedó a { $mm } mm
goal-gap = { $shape } tiene un hueco en { $target }
goal-stray = hay tinta fuera de las figuras, en { $target }
shape-square = el cuadrado
shape-circle = el círculo
goal-shared = { $found ->
        [one] solo una tarea movió
       *[other] { $found } tareas movieron
    } el brazo, y deberían hacerlo { $wanted }
goal-two-at-once = dos tareas mandaron al brazo a la vez, en el tic { $tick }
goal-hanoi-two = se cogió { $cube } con { $other } encima
goal-hanoi-place = { $cube } se dejó fuera de los tres lugares
goal-hanoi-size = { $cube } se puso sobre { $other }, que es más pequeño
mark-pass = apto
mark-fail = NO APTO
mark-summary = Aptos: { $passed } de { $total }.
mark-case = Caso { $number }
mark-submission = Entrega
mark-result = Resultado
mark-reasons = Motivos
mark-unreadable = ilegible
mark-student = Estudiante
mark-id = Id
mark-points = Puntos
mark-cycle = Tiempo de ciclo
mark-summary-unreadable = { $count } sin poder leerse.
mark-commonest = Errores más comunes
mark-quickest = Ciclos más rápidos
mark-students = { $count ->
        [one] 1 estudiante
       *[other] { $count } estudiantes
    }
mark-for-example = por ejemplo:
mark-score = { $points } de { $most } puntos
mark-replay = Repetirlo en el simulador
mark-replay-how = Abre una copia. Allí, pulsa Ver el caso { $number } en el panel Ejercicios.
mark-plan = Desde arriba. Discontinuo: donde empezó una pieza. Relleno: donde acabó. Cruz: su destino. Gris: la punta de los dedos.
mark-given = Datos: { $what }
feedback-written = Los comentarios están en { $path }. Empieza por su index.html.
output-not-ours = { $path } existe y no es una página nuestra, así que no se sobrescribirá
    .help = Elige una carpeta nueva o vacía.

## The rest of the controller

controller-b_command = { $word } es un comando del Controller-B, y este es un Controller-A
    .help = Usa SPEED en vez de SPEEDL, MOVES en vez de SPLINE y HERE en vez de HEREC. HELP enumera lo que hay.
controller-b_decimal = { $number } es un número decimal, como en el Controller-B; el Controller-A solo tiene enteros
    .help = Da las longitudes en décimas de milímetro y los ángulos en décimas de grado.
syntax_do = DO admite uno de estos: { $commands }
    .help = Pon los demás comandos de EDIT en un programa y ejecútalo con RUN.
syntax_record = este registro de copia de seguridad no tiene el formato que suponemos
    .help = Sustitúyelo por una declaración y un SET o SETPV para sus valores.
wrong-mode_editor = { $command } es un comando del editor de líneas del terminal
    .help = Funciona en la consola, después de EDIT y el nombre de un programa.
terminal-only = { $command } necesita a alguien en el terminal
    .help = Escríbelo en la consola.
redeclared_taken = ya hay un programa { $name }
    .help = Elige otro nombre o bórralo antes con REMOVE.
named-by-file = { $name } toma el nombre de su archivo
    .help = Cambia el nombre del archivo.
in-use_program = { $name } no se puede borrar porque otros programas lo nombran: { $lines }
    .help = Quítalo antes de esas líneas.
not-disabled = la línea { $line } no está deshabilitada, y solo se puede forzar una línea deshabilitada
    .help = Deshabilítala antes con DISABLE.
bad-axis_group = el eje { $axis } no está en el grupo { $group }
    .help = CONFIG fija cuántos ejes tiene el grupo B. Los siguientes son el grupo C.
config-range = la respuesta debe ir de { $least } a { $most }
bad-parameter = los parámetros de `{ $key }` no describen ningún brazo posible
    .help = Corrígelos con LET PAR y repite INIT CONTROL.
offer-declare = Hay { $count } nombres sin declarar, como es habitual en un listado capturado. --declare los añade todos al archivo.

## The lab check and the export

lab-comment = el controlador real no conoce este tipo de comentario
    .help = Ponlo en una línea propia que empiece por *.
lab-ascii = `{ $letter }` no es ASCII
    .help = Usa letras sin acentos, espacios normales y comillas rectas.
lab-name = { $name } tiene más de { $most } caracteres
    .help = Acórtalo.
lab-name_start = { $name } no empieza por una letra
    .help = Quita el guion bajo.
lab-name_system = { $name } es el nombre de una variable del sistema
    .help = Elige otro nombre.
lab-clash = { $name } y { $other } empiezan igual: { $cut }
    .help = Haz que se distingan en sus cinco primeros caracteres.
lab-length_text = este texto tiene { $length } caracteres y en una línea caben { $most }
    .help = Repártelo en varias líneas.
lab-length_print = este { $command } necesita { $taken } argumentos y en una línea caben { $most }
    .help = Cada valor y cada 10 caracteres de texto ocupan uno. Repártelo en varias líneas.
lab-mode_direct = { $command } solo funciona en modo DIRECT, y este archivo es un programa
    .help = Pon el programa entre PROGRAM y END, y esta línea fuera.
lab-mode_edit = { $command } solo funciona en modo EDIT, y esta línea no está en ningún programa
    .help = Muévela entre PROGRAM y END.
lab-inline = el { $command } real pide sus valores uno a uno
    .help = Fuera de los programas, pon cada valor en una línea propia tras el comando.
lab-built-in = el controlador real no tiene la posición { $name }
    .help = Usa POSITION en vez de ACTUAL, y la posición 0 para el origen.
lab-built-in_moving = el controlador real no tiene la variable MOVING
    .help = Usa MFLAG, que vale 0 cuando nada se mueve.
lab-command_cls = el controlador real no tiene CLS
    .help = Quita la línea.
lab-command_abort = el controlador real no tiene ABORT
    .help = Usa A en el terminal y STOP en un programa.
lab-input = en el controlador real un programa no puede cambiar una entrada
    .help = Usa una variable global, o DISABLE y FORCE en el terminal.
lab-axis = el { $command } real solo admite un eje del grupo C, y { $axis } no lo es
    .help = Usa la forma para todo el grupo, como SPEEDA, CLRBUFB o COFFA.
lab-range = el controlador real admite aquí de { $least } a { $most }, y no { $given }
    .help = Usa un valor de ese intervalo.
lab-forward = el terminal rechazará esta línea @: { $why }
    .help = Tras @ va un comando del modo DIRECT, que no ve las variables privadas.
lab-auto = en el laboratorio, AUTO arranca solo cada vez que se enciende el controlador
    .help = Dale otro nombre, salvo que sea eso lo que quieres.
lab-auto_moves = PELIGRO: en el laboratorio, AUTO arranca solo en cada encendido y MUEVE EL BRAZO antes de hacer HOME
    .help = Dale otro nombre. Quien encienda después el controlador no se lo esperará.
lab-board = los puertos auxiliares necesitan una tarjeta que la mayoría de los controladores no tiene
    .help = Escribe CONFIG ? en el laboratorio y mira AUXILIARY PORTS.
lab-condition = el { $command } real necesita una variable, una comparación y un valor
    .help = Pon la variable a la izquierda, como en V > 0.
lab-index = el controlador real quizá no admita un índice que lleve índice
    .help = Guarda antes el interior en una variable.
lab-countdown = el FOR real quizá no cuente hacia atrás
    .help = Cuenta hacia delante y calcula el valor descendente con SET.
lab-declare = el { $command } real admite como mucho { $most } por línea
    .help = Repártelo en varias líneas.
lab-at-once = en el controlador real { $command } actúa al escribirlo y no deja ninguna línea en el programa
    .help = Quita la línea.
lab-relative = { $name } recibe posiciones relativas y el MOVES real solo admite absolutas
    .help = Constrúyelas con SETP y SHIFTC.
lab-base = el TEACHR real necesita que su base { $name } ya esté grabada
    .help = Pon HERE { $name } o un TEACH antes de esta línea. El desplazamiento sigue igualmente a la base.
lab-private = { $name } es privada y los PEND y POST reales necesitan una global
    .help = Declárala con GLOBAL.
lab-memory = el proyecto tiene { $used } { $what } y en el controlador real caben { $most }
    .help = Usa bucles, subrutinas y arrays más pequeños.
lab-robot = el robot { $name } tiene otros ejes y costumbres que el real
    .help = Pasa el proyecto a er-v-plus o er-v y corrige sus coordenadas.
memory-programs = programas
memory-lines = líneas
memory-variables = variables y elementos de array
memory-arm-positions = posiciones del brazo
memory-other-positions = posiciones de periféricos
memory-chunks = trozos de texto de 10 caracteres
unexportable_teach = un TEACH con variables no se puede reescribir con seguridad
    .help = Usa SETP y luego SETPVC para cada coordenada, en un orden que no se salga del alcance.
unexportable_record = este { $command } depende de valores que solo se conocen al ejecutarlo
    .help = Usa en su lugar SETP, SETPV y SETPVC.
unexportable_dialogue = { $command } hace preguntas, y un programa no puede responderlas
    .help = Quítalo y escríbelo en el terminal del laboratorio.
unexportable_at = esta línea @ nombra { $name }, que hay que acortar
    .help = Dale un nombre de cinco caracteres o menos.
unexportable_home = el HOME real siempre acaba en el mismo sitio
    .help = Después de HOME, ve con MOVE a una posición tuya.
export-renamed = { $old } se llama { $new }
export-over-source = { $path } es uno de los archivos que se leen, así que no se sobrescribirá
    .help = Elige otro nombre.
output-over-work = { $path } es una carpeta, un programa o parte de un proyecto, así que no se sobrescribirá
    .help = ¿Falta el nombre de archivo de la opción? Para reemplazar ese archivo, bórralo antes.
output-twice = { $path } se ha indicado para dos salidas
    .help = Da a cada una su propio archivo.
exported = Escrito en { $path }. Arráncalo con RUN { $entry }.
exported-data = Escrito en { $path }.

## The serial port

no-port = no se puede abrir { $name }: { $why }
serving = El controlador está en { $address }. Ctrl+C lo detiene.
simulation-lost = la simulación se ha detenido por un fallo interno
refused = el controlador rechazó `{ $line }`: { $reply }
    .help = No se ha enviado nada después de esa línea. Si nombra un programa ajeno, quítalo con REMOVE, o elige otro nombre en el tuyo.
no-answer = el controlador no dio su indicador tras `{ $line }`
    .help = Comprueba el cable, que esté encendido y que ningún programa esté escribiendo.
no-answer_at-all = el controlador no da su indicador
    .help = Comprueba el cable, que esté encendido y que ningún programa esté escribiendo o preguntando.
controller-busy = el controlador está ejecutando { $names }
    .help = Espera a que termine, o escribe A en el terminal para abortarlo. Luego vuelve a intentarlo.
garbled = la línea serie alteró `{ $line }`
    .help = Comprueba el cable y que ningún programa esté escribiendo.
garbled_reply = no hubo dos respuestas iguales a `{ $line }`
    .help = Comprueba el cable, y escribe A en el terminal si hay un programa en marcha.
odd-reply = no se entiende la respuesta a `{ $line }`: { $reply }
odd-reply_position = no se pudo leer la posición { $name }, que queda sin grabar: { $reply }
    .help = Si es relativa, graba su base e inténtalo de nuevo.
cancelled = cancelado
port-lost = se perdió la conexión con el controlador: { $why }
send-replace = El controlador ya tiene { $names }. ¿Reemplazarlos? [s/N]
send-declined = no se ha enviado nada
send-saved = Lo que tenía el controlador está guardado en { $path }. Envía esa carpeta para restaurarlo.
send-unsaved = No se ha enviado nada, porque no se pudo guardar antes una copia. Mira --backup y --no-backup.
send-incomplete = Puede que el controlador tenga ahora parte del proyecto. No ejecutes nada hasta completar un envío.
no-port_chosen = no se puede abrir ese puerto: { $why }
send-unchanged = No se cambió nada en el controlador.

## Zips and links

bad-zip = no se puede abrir { $path }: { $why }
    .help = Descárgalo de nuevo, o vuelve a comprimir la carpeta del proyecto.
bad-link = no se puede abrir este enlace: { $why }
    .help = Copia la dirección entera, o pide el proyecto en un zip. Tu propio trabajo sigue intacto.
bad-address = `{ $address }` no es una dirección web
    .help = Indica la dirección de la versión para navegador, empezando por https://.
limit_link = el enlace supera el límite de { $most } caracteres
    .help = Comparte el proyecto en un zip.
bundle-damaged = está dañado o incompleto
bundle-unsupported = tiene contraseña, o una compresión distinta de Deflate
bundle-empty = no contiene ningún archivo
bundle-escapes = su entrada `{ $path }` lleva fuera de la carpeta del proyecto
bundle-symlink = su entrada `{ $path }` es un enlace simbólico
bundle-bad-name = `{ $path }` es un nombre que no todos los sistemas admiten
bundle-twice = `{ $path }` aparece dos veces, sin distinguir mayúsculas
bundle-too-large = contiene más del límite de { $megabytes } MB o { $files } archivos
link-newer = es de la versión { $found }, que necesita un scorbot-sim más reciente
link-foreign = no hay ningún proyecto después de su #
link-cut = está cortado: le faltan { $missing } caracteres
link-cut-early = está cortado justo después de su #
cannot-pack = no se puede empaquetar { $name }: { $why }
long-link = el enlace tiene { $length } caracteres, y algunos programas de correo y de chat cortan uno tan largo
    .help = Ponlo en una página web, o comparte un zip.
zip-alone = { $path } es un proyecto entero, así que no se puede abrir con otros archivos
    .help = Ábrelo solo.
tabs-clashed = otra pestaña guardó { $path } en el mismo momento; su versión se conserva como { $beside }
    .help = Descarga el proyecto en un zip para tener las dos.

## Explanations

starved = { $starved } no puede ejecutarse: { $busy } tiene más prioridad ({ $high } frente a { $low }) y da vueltas sin esperar
    .help = Pon un DELAY 1 o un WAIT en el bucle, o da a los dos la misma prioridad.
arm-conflict = { $name } mueve el brazo mientras { $other }, en la línea { $line }, también lo mueve; sus movimientos se mezclan en un solo búfer
    .help = Deja el brazo a un solo programa, o haz que se turnen con PEND y POST.
dropped = el cubo { $cube } se soltó en el aire, a { $mm } mm de lo que tiene debajo
    .help = Baja antes de OPEN, con un movimiento que espere, como MOVELD.
toppled_knocked = { $mover } derribó { $cube }
    .help = Añade una posición que aparte el brazo. MOVE describe una curva; MOVEL va en línea recta.
toppled_itself = { $cube } se cayó tras soltarlo
    .help = Antes de OPEN, su centro debe estar sobre su apoyo, y el brazo quieto.
toppled_other = { $cube } se cayó tras soltar { $released }
    .help = Pon cada pieza sobre el centro de la de abajo.
bad-probe = se esperaba una variable o una comparación, como N, OUT[1] o N > 3
mark-grasp = agarra el cubo { $cube }
mark-release = suelta el cubo { $cube }
limit_project = con { $path }, los programas suman más de { $megabytes } MB o { $lines } líneas
    .help = Abre menos archivos a la vez.
old-text = { $name } sigue con su texto antiguo, porque esta línea o sus bucles FOR han cambiado
    .help = Retrocede hasta antes del cambio y continúa, o vuelve a ejecutarlo.
unexportable_run = esta línea decide qué programa arranca
    .help = Llévala a un programa llamado MAIN.
unexportable_init = este TEACH va después de un INIT, que puede cambiar lo que significa
    .help = Ajusta los parámetros a mano en el laboratorio, y quita LET e INIT del proyecto.
unexportable_outlives = aquí el guion sobrevive a un STOP, A o HOME de un programa, y en el laboratorio no lo haría
    .help = Deja RUN como última línea del guion y lleva el resto a un programa.
unexportable_abort = ningún programa puede desarmar los TRIGGER y continuar, como hace esta línea
    .help = Quítala y escribe A en el terminal del laboratorio.
unexportable_priority = { $name } se ejecuta con una prioridad que le dio antes una variable
    .help = Pon la prioridad en la línea del RUN.
unexportable_pend = este PEND tendría que recalcular su índice mientras espera
    .help = Pon antes el índice en una variable.

## El planificador

bad-goal = "{ $text }" no es una meta
    .help = Escribe "blue on red", o "red at 250,150" en milímetros sobre la mesa.
no-plan_bare = la escena no tiene cubos
    .help = Añade alguno, o indica una escena con --scene.
no-plan_unknown = { $name } es desconocido; los cubos son { $known }
    .help = Una meta nombra un cubo, y luego un cubo, un elemento fijo, la mesa o un lugar.
no-plan_twice = { $cube } tiene dos metas
    .help = Solo puede acabar en un sitio.
no-plan_fixed = { $name } es fijo, y no se puede llevar
    .help = Una meta empieza por un cubo o un cilindro.
no-plan_cycle = las metas forman un ciclo: { $names }
    .help = Una torre necesita un cubo abajo del todo.
no-plan_shared = no hay sitio para { $first } y { $second } a la vez sobre { $support }
    .help = Pon uno de ellos sobre el otro.
no-plan_overlap = no hay sitio para { $first } y { $second } a la vez: sus lugares se solapan
    .help = Separa los lugares.
no-plan_holding = la pinza sujeta { $cube }
    .help = Déjalo primero, o pulsa Reiniciar.
no-plan_wide = hay que mover { $cube }, pero mide { $mm } mm y la pinza se abre { $opening } mm
    .help = Elige metas que lo dejen donde está.
no-plan_stuck = ningún orden deja sitio a los dedos, para { $names }
    .help = Un cubo necesita libres dos lados opuestos, donde se toma y donde se deja.
no-plan_pick = no se puede tomar { $cube }: { $why }
    .help = El planificador toma los cubos desde arriba, en vertical.
no-plan_put = no se puede dejar { $cube } ahí: { $why }
    .help = El planificador deja los cubos desde arriba, en vertical. Prueba otro lugar.
no-plan_parking = no hay sitio para aparcar { $cube }
    .help = Deja libre algo de la mesa al alcance del brazo.
no-plan_unproved = cada paso funcionó, pero el programa entero no: { $why }
    .help = Detén lo que se mueva solo, y vuelve a planificar.
no-plan_exercise = el planificador está desactivado en este ejercicio
    .help = Su autor puede permitirlo con allow_planner = true.
no-plan_goals = este caso no dice dónde debe acabar ningún cubo
    .help = El planificador solo conoce metas sobre dónde acaban los cubos.
plan-over-file = { $path } ya existe
    .help = Un plan va en un archivo nuevo. Elige otro nombre.
plan-goal-on = { $cube } sobre { $support }
plan-goal-at = { $cube } en { $place }
plan-numbered = { $number }. { $words }
plan-step-park = Aparca { $cube } en { $place }
plan-step-at = Lleva { $cube } a { $place }
plan-step-on = Pon { $cube } sobre { $support }
plan-need-clear = Para tomar { $other } debe estar libre, y { $cube } está encima
plan-need-place = Para dejar { $other } su sitio debe estar libre, y ahí está { $cube }
plan-need-fingers = Los dedos necesitan sitio junto a { $other }, y { $cube } estorba
plan-need-base = No se puede añadir { $other } a la torre donde está { $cube }
plan-need-room = Para dejar { $other } hace falta sitio para él y los dedos, y { $cube } estorba
plan-in-robot = no hay sitio, porque ahí está la base del robot
plan-failure = { $what }: { $why }
plan-way-pick = Tomarlo con giro de { $roll }° y los dedos a { $opening } mm
plan-way-above = Llegar desde arriba
plan-way-put = Dejarlo con giro de { $roll }° y los dedos a { $opening } mm
plan-way-approach = Ir directo a por él
plan-way-approach-by = Ir a por él pasando por { $place }, a { $mm } mm de altura
plan-way-lift = Llevarlo a { $mm } mm de altura
plan-way-round = Llevarlo rodeando por { $place }
plan-unreachable = queda fuera de alcance ({ $why })
plan-no-room = no hay sitio, por { $names }
plan-no-lift = justo por encima queda fuera de alcance
plan-pushes = se empuja { $cube }
plan-astray = { $cube } no se queda en su sitio
plan-restless = la celda nunca queda en reposo
plan-nothing = No hace falta mover nada.
plan-summary = { $count ->
        [one] 1 traslado
       *[other] { $count } traslados
    }, { $seconds } s. El programa se ha ejecutado hasta el final, sin avisos.
plan-written = Se ha escrito { $path }. Su programa es { $name }.
script-heading = Escrito por el planificador, para:
script-shared = Con lo que trabaja { $name }
script-way = Un punto de un rodeo
script-approach = Encima de { $pick }, a la altura { $high }
script-pick = Bajar recto, agarrar y subir
script-across = Cruzar hasta encima de { $put }
script-put = Bajar recto, soltar y subir

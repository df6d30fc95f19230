"""The Python module, as its users see it."""
import array
import ast
import copy
import ctypes
import doctest
import mmap
import pickle
import signal
import subprocess
import sys
import threading
import unittest
from pathlib import Path

import boustro
from boustro import Verdict

ROOT = Path(__file__).resolve().parents[2]
THIRD = ROOT / "examples" / "third-from-end.2nfa"


class Module(unittest.TestCase):
    def test_takes_str_and_any_buffer(self):
        third = boustro.jit(boustro.load(THIRD))
        with mmap.mmap(-1, 5000) as mapped:
            mapped.write(b"b" * 4997 + b"abb")
            for word in ("abb", b"abb", bytearray(b"abb"), memoryview(b"zabb")[1:], mapped):
                self.assertTrue(third.accepts(word))
        self.assertTrue(third.rejects("bab"))
        self.assertEqual(third.recognize("abé"), Verdict.invalid)
        self.assertEqual([bool(third.recognize(w)) for w in ("abb", "b", "z")], [True, False, False])
        self.assertRaises(TypeError, third.accepts, 3)
        self.assertRaises(BufferError, third.accepts, memoryview(b"aabbbb")[::2])

    def test_options_are_keywords(self):
        source = boustro.from_regex("B", search=True, ignore_case=True, and_not="c")
        for engine in ("bits", boustro.Engine.lazy):
            others = boustro.jit(source, complement=True, engine=engine)
            self.assertEqual([others.accepts(w) for w in ("abba", "bc")], [False, True])
        self.assertRaisesRegex(boustro.Error, "unknown option 'serch'", boustro.from_regex, "a", serch=True)
        self.assertRaisesRegex(boustro.Error, "the values are auto", boustro.jit, source, engine="fast")
        self.assertRaisesRegex(TypeError, "guess_bits", boustro.jit, source, guess_bits="two")

    def test_an_error_has_its_cause_and_position(self):
        with self.assertRaises(boustro.Error) as caught:
            boustro.from_rules(["a", b"\xff("], bytes=True)
        self.assertEqual(caught.exception.position[1:], (2, 2))
        self.assertIn("no closing", caught.exception.cause)

    def test_rules_and_prefixes(self):
        lexer = boustro.jit(boustro.from_rules(["é+", "é+a"]))
        self.assertEqual(lexer.classify_lines("éa\nx\né"), [2, 0, 1])
        self.assertEqual(lexer.longest("ééab"), boustro.Match(rule=2, length=3))
        self.assertEqual(lexer.longest("ééab".encode()).length, 5)
        self.assertEqual(lexer.viable("ééè"), 2)

    def test_annotations_and_streams(self):
        third = boustro.jit(boustro.load(THIRD), construction="compact", guess_bits=2)
        verdict, bits = third.annotate("babab")
        self.assertEqual((verdict, third.check("babab", bits)), (Verdict.reject, Verdict.reject))
        self.assertEqual(third.check("babab", bytes(len(bits))), Verdict.invalid)
        self.assertRaises(boustro.Error, third.check, "babab", bits[:1])
        stream = third.stream()
        stream.feed("ab")
        stream.feed(b"b")
        self.assertEqual(stream.finish(), Verdict.accept)

    def test_builds_compares_and_draws(self):
        builder = boustro.Builder("[ab]")
        q = builder.add_state("only a")
        built = builder.start(q).final(q).transition(q, "a", q, boustro.Move.right).build()
        self.assertTrue(boustro.equiv(built, boustro.from_regex("a*")))
        self.assertEqual(boustro.subset(built, boustro.from_regex("a?")).witness, "aa")
        self.assertEqual(boustro.words(boustro.from_regex("\\xff", bytes=True)), [b"\xff"])
        self.assertIn("only a</text>", built._repr_svg_())
        self.assertIsNone(boustro.from_regex("a{900}")._repr_svg_())

    def test_a_long_call_lets_other_threads_run(self):
        source = boustro.load(ROOT / "examples" / "thirtieth-from-end.2nfa")
        slow = boustro.jit(source, engine="bits", backend="interpreter")
        text = bytearray(b"ab" * 20_000_000)
        was_seen = threading.Event()

        def read():
            for _ in range(100):
                if not was_seen.is_set():
                    slow.accepts(text)

        reader = threading.Thread(target=read)
        reader.start()
        # A buffer refuses to grow only while a call is reading it.
        while reader.is_alive():
            try:
                text.append(ord("a"))
            except BufferError:
                was_seen.set()
        self.assertTrue(was_seen.is_set())

    def test_the_stubs_name_all_that_is_public(self):
        def names(body):
            defined = {getattr(node, "name", None) or getattr(getattr(node, "target", None), "id", "_") for node in body}
            return {name for name in defined if not name.startswith("_")}

        def public(thing):
            return {name for name in vars(thing) if not name.startswith("_")} - {"name", "value"}

        stubs = ast.parse((Path(boustro.__file__).parent / "__init__.pyi").read_text())
        self.assertEqual(names(stubs.body), public(boustro))
        for node in stubs.body:
            if isinstance(node, ast.ClassDef) and node.name in public(boustro) - {"Error"}:
                self.assertEqual(names(node.body), public(getattr(boustro, node.name)), node.name)

    def test_the_stubs_name_each_option_of_the_table(self):
        stubs = ast.parse((Path(boustro.__file__).parent / "__init__.pyi").read_text())
        fields = {node.name: {line.target.id for line in node.body} for node in stubs.body if getattr(node, "name", "").endswith("Options")}
        fields["_Options"] |= fields["_ListingOptions"]
        for name, call, argument in ("_ReadOptions", boustro.from_regex, "a"), ("_Options", boustro.jit, boustro.from_regex("a")):
            with self.assertRaises(boustro.Error) as raised:
                call(argument, no_such_option=1)
            self.assertEqual(set(raised.exception.cause.split("options are ")[1].split(", ")), fields[name])

    def test_the_options_of_the_command_line_are_here_too(self):
        source = boustro.load(ROOT / "examples" / "hopcroft-ullman.2nfa")
        self.assertNotEqual(boustro.machine(source, halting=True), boustro.machine(source))
        self.assertRaisesRegex(boustro.Error, "limit of 9 states", boustro.machine, source, "2nfa", max_states=9)
        self.assertNotIn("count_lines(", boustro.generate_cpp(source, "r", calls="recognize"))

    def test_the_manual_gives_the_output_shown(self):
        page = (ROOT / "docs" / "library.md").read_text().replace("```", "").replace('"examples/', f'"{ROOT}/examples/')
        result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "library.md", None, 0))
        self.assertEqual(result.failed, 0)
        self.assertGreater(result.attempted, 5)


class Pickles(unittest.TestCase):
    def test_each_protocol_keeps_the_source_and_the_options(self):
        rules = boustro.from_rules(["cat", "dog"], ignore_case=True, and_not="CAT.", search=True)
        builder = boustro.Builder("[ab]")
        q = builder.add_state()
        built = builder.start(q).final(q).transition(q, "a", q, boustro.Move.right).build()
        for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
            def again(thing):
                return pickle.loads(pickle.dumps(thing, protocol))
            self.assertEqual(again(boustro.jit(rules)).classify_lines("a Dog\ncat\ncats"), [2, 1, 0])
            self.assertTrue(again(boustro.jit(boustro.load(THIRD), complement=True, engine="bits")).accepts("bab"))
            self.assertEqual(again(built).to_2nfa(), built.to_2nfa())
            self.assertEqual(again([Verdict.invalid, boustro.Engine.lazy]), [Verdict.invalid, boustro.Engine.lazy])
            self.assertEqual(again(boustro.subset(built, rules)).witness, "")
            for thing in builder, boustro.jit(rules).stream(), boustro.Cancel():
                self.assertRaises(TypeError, pickle.dumps, thing, protocol)
        self.assertIs(copy.deepcopy(rules), rules)

    def test_a_stored_pickle_opens(self):
        stored = (b"ccopy_reg\n__newobj__\n(cboustro\nRecognizer\ntR(I1\n("
                  b"ccopy_reg\n__newobj__\n(cboustro\nAutomaton\ntR(I1\n(Vfrom_regex\n(lVa+\naV\n(dVsearch\nI01\nsttb"
                  b"(dVcomplement\nI01\nsttb.")
        self.assertEqual(pickle.loads(stored).count_lines("bab\nb\nb"), 2)
        self.assertRaisesRegex(boustro.Error, "later release", pickle.loads, stored.replace(b"I1\n", b"I2\n"))


class NeverCrashes(unittest.TestCase):
    def test_no_method_takes_none_or_an_empty_object(self):
        for kind in boustro.Automaton, boustro.Builder, boustro.Cancel, boustro.Comparison, boustro.Recognizer, boustro.Stream:
            for name in (name for name in vars(kind) if not name.startswith("_")):
                method = getattr(getattr(kind, name), "fget", getattr(kind, name))
                for arguments in (), ("a",), (0,), ("a", b"a"):
                    self.assertRaises(TypeError, method, None, *arguments)
                    self.assertRaises(TypeError, method, kind.__new__(kind), *arguments)
        self.assertRaises(TypeError, boustro.Automaton.__base__)
        self.assertRaises(TypeError, boustro.jit, boustro.Automaton.__new__(boustro.Automaton))
        self.assertRaises(TypeError, boustro.jit, boustro.from_regex("a"), engine=boustro.Engine(99))

    def test_a_buffer_holds_bytes(self):
        digits = boustro.jit(boustro.from_regex("[0-9]+"))
        for other in array.array("i", [49]), (ctypes.py_object * 1)("1"), (ctypes.c_bool * 1)():
            self.assertRaisesRegex(TypeError, "must hold bytes", digits.accepts, other)
        self.assertTrue(digits.accepts(array.array("b", [49])))
        self.assertTrue(digits.accepts(ctypes.create_string_buffer(b"12", 2)))

    def test_daemon_threads_at_exit(self):
        script = """if True:
            import boustro, threading, time
            r = boustro.jit(boustro.from_regex("a+"))
            def repeat(call):
                while True: call()
            for call in lambda: r.accepts("a" * 9000), lambda: r.longest("a"), lambda: boustro.jit(boustro.from_regex("b")).accepts("b"):
                threading.Thread(target=repeat, args=[call], daemon=True).start()
            time.sleep(0.05)"""
        for _ in range(8):
            self.assertEqual(subprocess.run([sys.executable, "-B", "-c", script]).returncode, 0)


class Interrupts(unittest.TestCase):
    EXPLODING = boustro.from_regex("[ab]*a[ab]{22}")

    def interrupt(self, handler, call, *arguments):
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        call(*arguments)

    def test_a_signal_ends_a_long_call(self):
        # Left alone, this would end in the error of a limit.
        self.assertRaises(KeyboardInterrupt, self.interrupt, signal.default_int_handler, boustro.convert, self.EXPLODING, "dfa")

    def test_a_handler_cannot_enter_the_library_again(self):
        with self.assertRaisesRegex(boustro.Error, "signal handler"):
            self.interrupt(lambda *_: boustro.from_regex("a"), boustro.convert, self.EXPLODING, "dfa")

    def test_another_thread_cancels(self):
        cancel = boustro.Cancel()
        threading.Timer(0.05, cancel.request).start()
        self.assertRaises(boustro.Cancelled, boustro.convert, self.EXPLODING, "dfa", cancel=cancel)

    def test_a_short_word_gives_up_the_gil_to_compile(self):
        rules = boustro.jit(boustro.from_rules([f"id{n}=(ab|c)+" for n in range(3000)], search=True))
        word = bytearray(b"a")
        first = threading.Thread(target=rules.classify, args=[word])
        first.start()
        with self.assertRaises(BufferError):
            while first.is_alive():
                word.append(ord("a"))
                del word[1:]
        first.join()


class Automata(unittest.TestCase):
    def test_transitions_are_tuples_with_names(self):
        guessing = boustro.parse("alphabet a\nguess 0 1\nstart p\nfinal p\np a/1 -> p R\np > -> p L\n")
        first, last = guessing.transitions
        self.assertEqual((tuple(first), first.guess, first.write), (("p", "a", "p", boustro.Move.right), "1", None))
        self.assertEqual((last.letter, last.move), ("⊣", boustro.Move.left))
        self.assertEqual(pickle.loads(pickle.dumps(first)).guess, "1")

    def test_derived_automata_pickle_and_describe_themselves(self):
        third = boustro.load(THIRD)
        self.assertEqual(repr(third.minimal()), "<boustro.Automaton: one-way, deterministic, 8 states, 2 letters>")
        self.assertEqual(repr(boustro.from_regex("a+")), "<boustro.Automaton of the pattern 'a+'>")
        self.assertTrue(boustro.equiv(pickle.loads(pickle.dumps(~~third)), third))
        self.assertRaises(TypeError, lambda: third | "a")

    def test_counts_pass_the_digits_that_int_reads(self):
        self.assertEqual(boustro.from_regex("[0-9]*").count(5000), 10**5000)

    def test_sides_may_spell_letters_differently(self):
        greek, names = boustro.parse("start p\nfinal q\np α -> q R"), boustro.parse("alphabet go\nstart p\nfinal q\np go -> q R")
        self.assertEqual((greek + boustro.load(THIRD)).alphabet, ("a", "b", "α"))
        self.assertIn("αx", greek + boustro.from_regex("x"))
        self.assertEqual([word in greek | names for word in ("α", "go", "g")], [True, True, False])


if __name__ == "__main__":
    unittest.main()

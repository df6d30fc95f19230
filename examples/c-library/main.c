/* Takes rules as arguments, and prints the first that each line of standard input contains. */
#include <boustro/boustro.h>
#include <stdio.h>
#include <string.h>

int main(int count, const char* const* arguments) {
  const char* const options[] = {"search", NULL};
  boustro_automaton* rules = boustro_from_rules(arguments + 1, (size_t)count - 1, options);
  boustro_recognizer* recognizer = rules != NULL ? boustro_jit(rules, NULL) : NULL;
  boustro_automaton_free(rules);
  int64_t rule = recognizer != NULL ? 0 : BOUSTRO_ERROR;
  char line[4096];
  while (rule != BOUSTRO_ERROR && fgets(line, sizeof line, stdin) != NULL) {
    rule = boustro_classify(recognizer, line, strcspn(line, "\n"));
    printf("%lld\n", (long long)rule);
  }
  boustro_recognizer_free(recognizer);
  if (rule == BOUSTRO_ERROR) {
    fprintf(stderr, "%s\n", boustro_last_error());
    return 2;
  }
  return 0;
}

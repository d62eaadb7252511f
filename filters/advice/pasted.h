/* Patterns, in bytes of UTF-8, for what comes with text that is pasted from a word processor. */
#ifndef GOVMARK_FILTERS_ADVICE_PASTED_H
#define GOVMARK_FILTERS_ADVICE_PASTED_H

#define ODD_SPACE "\\xC2\\xA0|\\xE2\\x80[\\x80-\\x8A\\xAF]|\\xE3\\x80\\x80"
#define NO_WIDTH "\\xC2\\xAD|\\xE2\\x80[\\x8B-\\x8F]|\\xE2\\x81\\xA0|\\xEF\\xBB\\xBF"
#define UNSEEN "(?:" ODD_SPACE "|" NO_WIDTH ")"
#define BLANK "(?:[ \\t]|" UNSEEN ")"

/* • ‣ ⁃ ∙ · ■ ▪ ● ◦, and the bullets of Word's Symbol and Wingdings fonts. */
#define BULLET                                                                                     \
    "(?:\\xE2\\x80[\\xA2\\xA3]|\\xE2\\x81\\x83|\\xE2\\x88\\x99|\\xC2\\xB7|\\xE2\\x96[\\xA0\\xAA]"  \
    "|\\xE2\\x97[\\x8F\\xA6]|\\xEF\\x82[\\xA7\\xB7])"

#endif

/* Viterbi's best path, as in lattice.py. It makes the same sums, and so finds the same tags. */

typedef struct {
    int64_t tags, padded, sentences; /* `padded` is at least `tags` + 1, and a multiple of WIDTH. */
    const int64_t *bounds;           /* (sentences + 1,) */
    const float *scores;             /* (tokens, tags) */
    const float *transitions;        /* (tags + 1, padded). The row and the column `tags` are the sentence's edge. */
    int64_t *path;                   /* (tokens,): the result. */
    float *best;                     /* (the longest sentence, padded): the best path's score up to each tag. */
} Viterbi;

/* The tag from which the best path goes on to `following`. Of equal ones it is the first. */
INLINE int64_t best_before(const Viterbi *viterbi, const float *best, int64_t following) {
    const float *moves = viterbi->transitions + following;
    int64_t chosen = 0;
    float highest = best[0] + moves[0];
    for (int64_t tag = 1; tag < viterbi->tags; tag++) {
        float score = best[tag] + moves[tag * viterbi->padded];
        if (score > highest) highest = score, chosen = tag;
    }
    return chosen;
}

KERNEL void run_viterbi(const Viterbi *viterbi) {
    int64_t tags = viterbi->tags, padded = viterbi->padded;
    for (int64_t sentence = 0; sentence < viterbi->sentences; sentence++) {
        int64_t start = viterbi->bounds[sentence], length = viterbi->bounds[sentence + 1] - start;
        for (int64_t time = 0; time < length; time++) {
            float *now = viterbi->best + time * padded;
            for (int64_t target = 0; target < tags; target += WIDTH) {
                const float *moves = viterbi->transitions + target;
                Vector highest = time ? load(moves) + now[-padded] : load(moves + tags * padded);
                for (int64_t source = 1; time && source < tags; source++)
                    highest = maximum(load(moves + source * padded) + now[source - padded], highest);
                store(now + target, highest);
            }
            for (int64_t tag = 0; tag < tags; tag++) now[tag] += viterbi->scores[(start + time) * tags + tag];
        }
        for (int64_t time = length - 1, following = tags; time >= 0; time--)
            viterbi->path[start + time] = following = best_before(viterbi, viterbi->best + time * padded, following);
    }
}

/* spiro-proxy makes spiro-compare's calls on a library that spiro-compare cannot
 * load itself, such as a DLL under Wine. They talk on its standard streams. */
#include <stdlib.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "support.h"
#include "wire.h"

int main(int argc, char **argv)
{
    if (argc != 2)
        die("name one library, and run this by spiro-compare --through");
#ifdef _WIN32
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
#endif
    setvbuf(stdout, NULL, _IOFBF, 1 << 16);
    library lib = load_library(argv[1]);
    outcome result = {.succeeded = true};
    send_outcome(stdout, &result); /* the library is loaded */

    question q;
    contour c;
    while (receive_question(stdin, &q, &c)) {
        answer(&lib, q, &c, &result);
        send_outcome(stdout, &result);
        free(c.points);
    }
    return 0;
}

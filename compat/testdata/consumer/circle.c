/* A user's program, built against the installed library. */
#include <gospiro.h>
#include <spiroentrypoints.h>
#include <stdio.h>

int main(void)
{
    spiro_cp points[] = {{-100, 0, 'o'}, {0, 100, 'o'}, {100, 0, 'o'}, {0, -100, 'o'}};
    ls_bezctx *recorder = new_ls_bezctx(100, SPIRO_INTERNAL_BEZCTX);
    int cubics = 0;

    if (!recorder || !SpiroCPsToBezier2(points, 4, SPIRO_INTERNAL_BEZCTX, 1, &recorder->base))
        return 1;
    for (int i = 0; i < recorder->l; i++)
        cubics += recorder->cd[i].ty == 'c';
    printf("libspiro %s drew %d cubics\n", LibSpiroVersion(), cubics);
    free_ls_bezctx(recorder);
    return 0;
}

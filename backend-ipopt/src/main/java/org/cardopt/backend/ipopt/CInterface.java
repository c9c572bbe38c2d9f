package org.cardopt.backend.ipopt;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/**
 * The functions of IpStdCInterface.h.
 *
 * <p>Its {@code Bool} is an {@code int} up to 3.13 and a one-byte {@code bool} from 3.14, whose
 * upper bytes in a register are arbitrary. One declaration is right for both: every truth value
 * from Ipopt is read as a byte, and every one for Ipopt is a whole {@code int}, 0 or 1.
 */
interface CInterface extends Library {
  @Nullable Pointer CreateIpoptProblem(
      int n,
      double[] lower,
      double[] upper,
      int m,
      double[] rowLower,
      double[] rowUpper,
      int jacobianSize,
      int hessianSize,
      int firstIndex,
      OfObjective objective,
      OfConstraints constraints,
      OfObjective gradient,
      OfJacobian jacobian,
      OfHessian hessian);

  void FreeIpoptProblem(Pointer problem);

  byte AddIpoptIntOption(Pointer problem, String name, int value);

  byte AddIpoptNumOption(Pointer problem, String name, double value);

  byte AddIpoptStrOption(Pointer problem, String name, String value);

  int IpoptSolve(
      Pointer problem,
      double[] x,
      @Nullable Pointer rowValues,
      @Nullable Pointer objective,
      double[] lambda,
      double[] zLower,
      double[] zUpper,
      @Nullable Pointer userData);

  /** Eval_F_CB and Eval_Grad_F_CB. */
  interface OfObjective extends Callback {
    int invoke(int n, Pointer x, byte newX, Pointer out, @Nullable Pointer userData);
  }

  /** Eval_G_CB. */
  interface OfConstraints extends Callback {
    int invoke(int n, Pointer x, byte newX, int m, Pointer out, @Nullable Pointer userData);
  }

  /** Eval_Jac_G_CB. It is asked either for the rows and columns or, at x, for the values. */
  interface OfJacobian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte newX,
        int m,
        int size,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        @Nullable Pointer userData);
  }

  /** Eval_H_CB, asked in the same two ways. */
  interface OfHessian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte newX,
        double objectiveFactor,
        int m,
        @Nullable Pointer lambda,
        byte newLambda,
        int size,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        @Nullable Pointer userData);
  }
}

namespace Congener.Web.SignIn;

public enum SignInFailure
{
    Refused,
    Unavailable,
    Issuer,
    StaleForm,
}
